// `Number` needs a string for each cell, and that alone takes longer than all the rest of reading a table.

/** The powers of ten that a float holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** What rounding took from the product of two floats (Dekker, 1971). */
function productError(a: number, b: number): number {
  const splitter = 2 ** 27 + 1;
  const aHigh = a * splitter - (a * splitter - a);
  const bHigh = b * splitter - (b * splitter - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The float nearest to (high + low) / scale, or -1 where it is too near the middle of two floats to tell. */
function nearestQuotient(high: number, low: number, scale: number): number {
  if (high + low < 2 ** 53) return (high + low) / scale;
  const quotient = high / scale;
  const rest = (high - quotient * scale - productError(quotient, scale) + low) / scale;
  const doubt = quotient * 1e-22;
  const value = quotient + (rest + doubt);
  return value === quotient + (rest - doubt) ? value : -1;
}

/**
 * Reads a decimal such as `-12.345` from character codes, to the very float that `Number` gives. It stores that in
 * `numbers[place]`, and returns where the decimal ends, or -1 if it has no digits or too many.
 */
export function readDecimal(
  codes: Uint8Array,
  start: number,
  mark: number,
  numbers: Float64Array,
  place: number,
): number {
  const zero = 48;
  const minus = 45;
  const negative = +(codes[start] === minus);
  let at = start + negative;
  // The first nine digits that count, and the others. Each part is exact.
  let high = 0;
  let low = 0;
  let digit = codes[at] - zero;
  for (; digit >>> 0 < 10 && high < 1e8; digit = codes[++at] - zero) high = (high * 10 + digit) | 0;
  const hasPoint = digit === mark - zero;
  if (hasPoint) digit = codes[++at] - zero;
  const fraction = at;
  for (; digit >>> 0 < 10 && high < 1e8; digit = codes[++at] - zero) high = (high * 10 + digit) | 0;
  const lowStart = at;
  for (; digit >>> 0 < 10 && hasPoint; digit = codes[++at] - zero) low = (low * 10 + digit) | 0;
  if (at - start - negative === (hasPoint ? 1 : 0) || at - lowStart > 9 || at - fraction > 22) return -1;
  const value = nearestQuotient(high * POWERS[at - lowStart], low, POWERS[at - fraction]);
  numbers[place] = (1 - 2 * negative) * value;
  return value < 0 ? -1 : at;
}
