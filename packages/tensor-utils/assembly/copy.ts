import { storeUpTo } from './lanes';

/** Copies `rows × columns` 32-bit values. Strides count values; within a row of `to` they are consecutive. */
export function copyRows(
  to: usize,
  toRow: i32,
  rows: i32,
  columns: i32,
  from: usize,
  fromRow: i32,
  step: i32,
): void {
  const bytes: usize = 4 * columns;
  const whole: usize = step === 0 || step === 1 ? bytes & ~15 : 0;
  for (let row = 0; row < rows; row++, to += 4 * toRow, from += 4 * fromRow) {
    for (let i: usize = 0; i < whole; i += 16)
      v128.store(to + i, step ? v128.load(from + i) : v128.load32_splat(from));
    for (let i = whole; i < bytes; i += 4) store<u32>(to + i, load<u32>(from + i * step));
  }
}

/** Sets `count` 32-bit values to zero. */
export function clear(to: usize, count: i32): void {
  const bytes: usize = 4 * count;
  for (let i: usize = 0; i < bytes; i += 16) inline.always(storeUpTo(to + i, f32x4.splat(0), bytes - i));
}
