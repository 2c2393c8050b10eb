// Kernels that normalise each row of `[rows, columns]` by itself.
import { Binary } from './binary';
import { loadUpTo, storeUpTo } from './lanes';
import { exp } from './math';
import { reduceRow } from './reduce';

/** Replaces each row by the softmax of `scale` times it. `scale` is positive. */
export function softmaxRows(at: usize, rows: i32, columns: i32, scale: f32): void {
  const bytes: usize = 4 * columns;
  for (let row = 0; row < rows; row++, at += bytes) {
    const largest = f32x4.splat(reduceRow(Binary.Maximum, at, columns));
    for (let i: usize = 0; i < bytes; i += 16) {
      const shifted = f32x4.sub(inline.always(loadUpTo(at + i, bytes - i)), largest);
      inline.always(storeUpTo(at + i, inline.always(exp(f32x4.mul(shifted, f32x4.splat(scale)))), bytes - i));
    }
    const share = f32x4.splat(1 / reduceRow(Binary.Add, at, columns));
    for (let i: usize = 0; i < bytes; i += 16)
      inline.always(
        storeUpTo(at + i, f32x4.mul(inline.always(loadUpTo(at + i, bytes - i)), share), bytes - i),
      );
  }
}

/** Layer normalisation: (x − mean) / √(variance + ε) · weight + bias. */
export function layerNorm(
  to: usize,
  x: usize,
  weight: usize,
  bias: usize,
  rows: i32,
  columns: i32,
  epsilon: f32,
): void {
  const bytes: usize = 4 * columns;
  for (let row = 0; row < rows; row++, to += bytes, x += bytes) {
    const mean = f32x4.splat(reduceRow(Binary.Add, x, columns) / <f32>columns);
    for (let i: usize = 0; i < bytes; i += 16) {
      const centred = f32x4.sub(inline.always(loadUpTo(x + i, bytes - i)), mean);
      inline.always(storeUpTo(to + i, f32x4.mul(centred, centred), bytes - i));
    }
    const gain = f32x4.splat(1 / sqrt<f32>(reduceRow(Binary.Add, to, columns) / <f32>columns + epsilon));
    for (let i: usize = 0; i < bytes; i += 16) {
      const left = bytes - i;
      const standard = f32x4.mul(f32x4.sub(inline.always(loadUpTo(x + i, left)), mean), gain);
      const scaled = f32x4.mul(standard, inline.always(loadUpTo(weight + i, left)));
      inline.always(storeUpTo(to + i, f32x4.add(scaled, inline.always(loadUpTo(bias + i, left))), left));
    }
  }
}
