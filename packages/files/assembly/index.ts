// Reads lines of delimited text, each ended by a carriage return. Whatever is unusual is left to the caller.
import { readNumber } from './number';

export { MAX_POWER, POWERS } from './number';

/** Where the caller's part of the memory begins. */
export const FREE: usize = __heap_base;

const QUOTE: u32 = 34;
const SPACE: u32 = 32;
const END: u32 = 13;

/** The place of the next `closer`, or the line's end. A doubled quote closes nothing. */
function textEnd(start: usize, closer: u32): usize {
  let at = start;
  for (; load<u8>(at) !== END; at++) {
    if (load<u8>(at) !== closer) continue;
    if (closer !== QUOTE || load<u8>(at, 1) !== QUOTE) break;
    at++;
  }
  return at;
}

/** The place of the next separator within 32 bytes, or just past them. */
function nextSeparator(at: usize, separator: u32): usize {
  const wanted = i8x16.splat(<i8>separator);
  const first = i8x16.bitmask(i8x16.eq(v128.load(at), wanted));
  return at + ctz(first | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), wanted)) << 16));
}

/** Gives the line's end, or 0. */
function readLine(
  start: usize,
  slots: usize,
  width: i32,
  separator: u32,
  mark: u32,
  values: usize,
  spans: usize,
): usize {
  let at = start;
  for (let column = 0; column < width; column++) {
    if (column > 0 && load<u8>(at++) !== separator) return 0;
    const slot = load<i32>(slots + 4 * column);
    // The next cell is found apart from this one's number, so the processor works on several at once.
    const next = inline.always(nextSeparator(at, separator));
    if (slot > 0 && inline.always(readNumber(at, mark, values + 8 * (slot - 1))) === next) {
      at = next;
      continue;
    }
    while (load<u8>(at) === SPACE) at++;
    const quoted = load<u8>(at) === QUOTE;
    if (quoted) at++;
    if (slot > 0) {
      at = readNumber(at, mark, values + 8 * (slot - 1));
      if (at === 0) return 0;
    } else {
      const first = at;
      at = textEnd(first, quoted ? QUOTE : separator);
      if (slot < 0) {
        store<u32>(spans - 8 * slot, first);
        store<u32>(spans - 8 * slot, at, 4);
      }
    }
    if (quoted && load<u8>(at++) !== QUOTE) return 0;
  }
  return load<u8>(at) === END ? at : 0;
}

/**
 * `slots` has for each column k + 1 if it is value k, -k - 1 if it is text k, or 0. `values` gets `[rows, valueCount]`.
 * `spans` gets `[rows, 1 + textCount, 2]`: whether the line was read, and then where each text begins and ends.
 */
export function readLines(
  text: usize,
  rows: i32,
  slots: usize,
  width: i32,
  separator: u32,
  mark: u32,
  values: usize,
  valueCount: i32,
  spans: usize,
  textCount: i32,
): void {
  for (let row = 0, at = text; row < rows; row++) {
    const own = spans + 8 * row * (1 + textCount);
    const end = readLine(at, slots, width, separator, mark, values + 8 * row * valueCount, own);
    store<u32>(own, <u32>(end !== 0));
    at = (end === 0 ? textEnd(at, END) : end) + 1;
  }
}
