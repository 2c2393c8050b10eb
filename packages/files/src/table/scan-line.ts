// The quick way through a line of delimited text. Whatever is unusual is left to the general way.

const [MINUS, PLUS, ZERO, QUOTE, SPACE, LETTER_E] = [45, 43, 48, 34, 32, 101];
const MAX_POWER = 64;
const SCALE = 400n;
const SPLITTER = 2 ** 27 + 1;

/** Each power of ten from −64 to 64 as the sum of two floats, the larger first. */
const POWERS = Float64Array.from(
  Array.from({ length: 2 * MAX_POWER + 1 }, (_, k) => {
    const scaled = (10n ** BigInt(k) * 2n ** SCALE) / 10n ** BigInt(MAX_POWER);
    return [Number(scaled), Number(scaled - BigInt(Number(scaled)))].map(
      (part) => part / Number(2n ** SCALE),
    );
  }).flat(),
);

/** What rounding took from `product`, which is a × b (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The float nearest to (head × scale + tail) × 10^power, or NaN where 100 bits do not settle it. */
function nearestFloat(head: number, scale: number, tail: number, power: number): number {
  if (Math.abs(power) > MAX_POWER || scale > 1e9) return Number.NaN;
  if (scale === 1 && power <= 0 && power >= -22) return head / POWERS[2 * (MAX_POWER - power)];
  const shifted = head * scale;
  const high = shifted + tail;
  const low = productError(head, scale, shifted) + (tail - (high - shifted));
  const factor = POWERS[2 * (MAX_POWER + power)];
  const product = high * factor;
  const rest =
    productError(high, factor, product) + (high * POWERS[2 * (MAX_POWER + power) + 1] + low * factor);
  const doubt = product * 1e-29;
  const value = product + (rest + doubt);
  return value === product + (rest - doubt) ? value : Number.NaN;
}

/** Reads a plain number from `start` into `values[slot]`, exactly as `Number` would. Gives its end, or −1. */
function scanNumber(text: string, start: number, mark: number, values: Float64Array, slot: number): number {
  const { length } = text;
  const negative = text.charCodeAt(start) === MINUS;
  const first = negative ? start + 1 : start;
  let head = 0;
  let tail = 0;
  let scale = 1;
  let point = -1;
  let at = first;
  let code = 0;
  for (; at < length; at++) {
    code = text.charCodeAt(at);
    const digit = code - ZERO;
    if (digit >>> 0 > 9) {
      if (code !== mark || point >= 0) break;
      point = at;
    } else if (head < 9e14) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      scale *= 10;
    }
  }
  if (at - first === (point < 0 ? 0 : 1)) return -1;
  let power = point < 0 ? 0 : point + 1 - at;
  if ((code | 32) === LETTER_E && at + 1 < length) {
    const sign = text.charCodeAt(++at);
    const digits = sign === MINUS || sign === PLUS ? ++at : at;
    let exponent = 0;
    for (; at < length && (text.charCodeAt(at) - ZERO) >>> 0 <= 9; at++)
      exponent = exponent * 10 + text.charCodeAt(at) - ZERO;
    if (at === digits) return -1;
    power += sign === MINUS ? -exponent : exponent;
  }
  let value = nearestFloat(head, scale, tail, power);
  if (Number.isNaN(value)) value = Number(text.slice(first, at).replace(',', '.'));
  values[slot] = negative ? -value : value;
  return at;
}

/** The place of the quote that closes the one at `open`, or −1. A doubled quote closes nothing. */
export function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/**
 * A function that reads a line's numbers into `values` and its text into `texts`, and says whether it could.
 *
 * @param valueColumns - The column of each value. `textColumns` has that of each text.
 */
export function lineScanner(
  { delimiter, width, decimalComma }: { delimiter: string; width: number; decimalComma: boolean },
  valueColumns: readonly number[],
  textColumns: readonly number[],
): (text: string, values: Float64Array, texts: string[]) => boolean {
  const slotsOf = (columns: readonly number[]) => {
    const slots = new Int32Array(width).fill(-1);
    for (const [slot, column] of columns.entries()) slots[column] = slot;
    return slots;
  };
  const [valueSlots, textSlots] = [slotsOf(valueColumns), slotsOf(textColumns)];
  const separator = delimiter.charCodeAt(0);
  const mark = (decimalComma ? ',' : '.').charCodeAt(0);
  if (mark === separator || new Set(textColumns).size < textColumns.length) return () => false;

  return (text, values, texts) => {
    let at = 0;
    for (let column = 0; column < width; column++, at++) {
      if (at > text.length || (column > 0 && text.charCodeAt(at - 1) !== separator)) return false;
      while (at < text.length && text.charCodeAt(at) === SPACE) at++;
      const start = at;
      const quoted = at < text.length && text.charCodeAt(at) === QUOTE;
      if (valueSlots[column] >= 0) {
        at = scanNumber(text, quoted ? at + 1 : at, mark, values, valueSlots[column]);
        if (at < 0 || (quoted && text.charCodeAt(at++) !== QUOTE)) return false;
      } else if (quoted) {
        at = closingQuote(text, at) + 1;
        if (at === 0) return false;
        if (textSlots[column] >= 0)
          texts[textSlots[column]] = text.slice(start + 1, at - 1).replaceAll('""', '"');
      } else {
        while (at < text.length && text.charCodeAt(at) !== separator) at++;
        if (textSlots[column] >= 0) texts[textSlots[column]] = text.slice(start, at);
      }
    }
    return at === text.length + 1;
  };
}
