// `Number` needs a string for each cell, and that alone takes longer than all the rest of reading a table.

/** The powers of ten that a float holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SPLITTER = 2 ** 27 + 1;
const ZERO = 48;
const MINUS = 45;

/** What rounding took from the product of two floats (Dekker, 1971). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The float nearest to (high + low) / scale, or NaN where it is too near the middle of two floats to tell. */
function nearestQuotient(high: number, low: number, scale: number): number {
  if (high + low < 2 ** 53) return (high + low) / scale;
  const quotient = high / scale;
  const rest = (high - quotient * scale - productError(quotient, scale) + low) / scale;
  const doubt = quotient * 1e-22;
  const value = quotient + (rest + doubt);
  return value === quotient + (rest - doubt) ? value : Number.NaN;
}

/**
 * Reads a decimal such as `-12.345` from character codes, to the very float that `Number` gives. It stores that in
 * `numbers[place]`, or NaN if there are no digits or over 18, and returns where the decimal ends.
 */
export function readDecimal(
  codes: Uint16Array,
  start: number,
  mark: number,
  numbers: Float64Array,
  place: number,
): number {
  const negative = Number(codes[start] === MINUS);
  let at = start + negative;
  let point = -1;
  // The first nine digits that count, and the others. Each part is exact.
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  for (; ; at++) {
    const digit = codes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (codes[at] !== mark || point >= 0) break;
      point = at;
    } else if (high < 1e8) high = (high * 10 + digit) | 0;
    else {
      low = (low * 10 + digit) | 0;
      lowDigits++;
    }
  }
  const decimals = point < 0 ? 0 : at - point - 1;
  const fits = at - start - negative > Number(point >= 0) && lowDigits <= 9 && decimals < POWERS.length;
  numbers[place] = fits
    ? (1 - 2 * negative) * nearestQuotient(high * POWERS[lowDigits], low, POWERS[decimals])
    : Number.NaN;
  return at;
}
