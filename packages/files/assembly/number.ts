// A decimal number as the very float that JavaScript's `Number` gives for it.

/** Each power of ten from -MAX_POWER on, as the sum of two floats. The caller fills it. */
export const MAX_POWER: i32 = 250;
export const POWERS: usize = memory.data(16 * (2 * MAX_POWER + 1), 16);

const SPLITTER: f64 = 134217729;

/** What rounding took from `product`, which is a × b (Dekker, 1971). */
function productError(a: f64, b: f64, product: f64): f64 {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The float nearest to digits × 10^power, or -1 where 100 bits do not settle it. */
function nearestFloat(digits: u64, power: i32): f64 {
  // Two exact floats give a quotient that is rounded once.
  if (digits >> 53 === 0 && <u32>-power <= 22)
    return <f64>(<i64>digits) / load<f64>(POWERS + 16 * (MAX_POWER - power));
  if (abs(power) > MAX_POWER) return -1;
  const high = <f64>digits;
  const entry = POWERS + 16 * (MAX_POWER + power);
  const factor = load<f64>(entry);
  const product = high * factor;
  const low = <f64>(<i64>(digits - <u64>high));
  const rest = productError(high, factor, product) + (high * load<f64>(entry, 8) + low * factor);
  const doubt = product * 1e-29;
  const value = product + (rest + doubt);
  return value === product + (rest - doubt) ? value : -1;
}

function isDigit(at: usize): bool {
  return <u32>load<u8>(at) - 48 <= 9;
}

/** The number that the first `length` of 16 digits spell, less the one at `point`. */
function spelled(digits: v128, length: i32, point: i32): u64 {
  // The digits move to the right end, and a place below 0 gives a zero.
  const places = i8x16.add(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    i8x16.splat(<i8>(length - 17)),
  );
  const aligned = i8x16.swizzle(digits, i8x16.sub(places, i8x16.ge_s(places, i8x16.splat(<i8>point))));
  const pairs = i16x8.shr_u(i16x8.mul(aligned, i16x8.splat(2561)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i32x4.splat(0x10064));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), i32x4.splat(0x12710));
  return <u64>i32x4.extract_lane(eights, 0) * 100000000 + <u64>i32x4.extract_lane(eights, 1);
}

/**
 * Stores the number that begins at `start` at `to`, and gives its end. 0 leaves it to the caller. It reads up to 16
 * bytes past the end.
 */
export function readNumber(start: usize, mark: u32, to: usize): usize {
  const negative = <u32>(load<u8>(start) === 45);
  const first = start + negative;
  // The first 16 characters are read at once, as numbers differ in length at random.
  const head = i8x16.sub(v128.load(first), i8x16.splat(48));
  const others = i8x16.bitmask(i8x16.gt_u(head, i8x16.splat(9)));
  const point = ctz(others | 0x10000);
  if (point === 16) return 0;
  const hasPoint = load<u8>(first + point) === mark;
  const length = hasPoint ? ctz((others & (others - 1)) | 0x10000) : point + 1;
  if (length < 2) return 0;
  let digits = inline.always(spelled(head, length, point));
  let power = point + 1 - length;
  let at = first + (hasPoint ? length : point);
  for (; isDigit(at); at++, power--) {
    // 64 bits hold 19 digits.
    if (digits >= 1000000000000000000) return 0;
    digits = digits * 10 + (load<u8>(at) - 48);
  }
  if ((load<u8>(at) | 32) === 101) {
    const sign = load<u8>(++at);
    if (sign === 45 || sign === 43) at++;
    if (!isDigit(at)) return 0;
    let exponent = 0;
    for (; isDigit(at) && exponent < 1000; at++) exponent = exponent * 10 + (load<u8>(at) - 48);
    power += sign === 45 ? -exponent : exponent;
  }
  const value = inline.always(nearestFloat(digits, power));
  store<u64>(to, reinterpret<u64>(value) | ((<u64>negative) << 63));
  return value < 0 ? 0 : at;
}
