// Element-wise kernels. Each one passes NaN on, so that a broken step reaches the loss.
import { loadUpTo, storeUpTo } from './lanes';

/** Mirrors `BINARY_KERNELS` in src/backend/wasm/elementwise.ts. */
export enum Binary {
  Add,
  Multiply,
  Maximum,
  Minimum,
  Subtract,
  Divide,
  SquaredDifference,
}

export function combine(op: Binary, a: v128, b: v128): v128 {
  if (op === Binary.Add) return f32x4.add(a, b);
  if (op === Binary.Multiply) return f32x4.mul(a, b);
  if (op === Binary.Maximum) return f32x4.max(a, b);
  if (op === Binary.Minimum) return f32x4.min(a, b);
  if (op === Binary.Divide) return f32x4.div(a, b);
  const difference = f32x4.sub(a, b);
  return op === Binary.Subtract ? difference : f32x4.mul(difference, difference);
}

function combineRow(op: Binary, to: usize, bytes: usize, a: usize, aStep: i32, b: usize, bStep: i32): void {
  const whole = bytes & ~15;
  const aFirst = v128.load32_splat(a);
  const bFirst = v128.load32_splat(b);
  if (aStep && bStep) {
    for (let i: usize = 0; i < whole; i += 16) {
      v128.store(to + i, inline.always(combine(op, v128.load(a + i), v128.load(b + i))));
    }
  } else if (aStep) {
    for (let i: usize = 0; i < whole; i += 16) {
      v128.store(to + i, inline.always(combine(op, v128.load(a + i), bFirst)));
    }
  } else {
    for (let i: usize = 0; i < whole; i += 16) {
      v128.store(to + i, inline.always(combine(op, aFirst, bStep ? v128.load(b + i) : bFirst)));
    }
  }
  for (let i = whole; i < bytes; i += 4) {
    const value = inline.always(
      combine(op, v128.load32_zero(a + i * aStep), v128.load32_zero(b + i * bStep)),
    );
    store<f32>(to + i, f32x4.extract_lane(value, 0));
  }
}

/**
 * `a op b` over `rows × columns` values. Strides count floats; a column stride is 1, or 0 to repeat a value.
 */
export function binary(
  op: Binary,
  to: usize,
  rows: i32,
  columns: i32,
  a: usize,
  aRow: i32,
  aStep: i32,
  b: usize,
  bRow: i32,
  bStep: i32,
): void {
  const bytes = 4 * columns;
  for (let row = 0; row < rows; row++, to += bytes, a += 4 * aRow, b += 4 * bRow) {
    // The commonest operators get loops of their own, with no branch inside.
    if (op === Binary.Add) inline.always(combineRow(Binary.Add, to, bytes, a, aStep, b, bStep));
    else if (op === Binary.Multiply)
      inline.always(combineRow(Binary.Multiply, to, bytes, a, aStep, b, bStep));
    else if (op === Binary.Subtract)
      inline.always(combineRow(Binary.Subtract, to, bytes, a, aStep, b, bStep));
    else combineRow(op, to, bytes, a, aStep, b, bStep);
  }
}

/** Copies `rows × columns` 32-bit values, read with the given strides, into consecutive places. */
export function copyStrided(
  to: usize,
  rows: i32,
  columns: i32,
  from: usize,
  rowStride: i32,
  step: i32,
): void {
  const bytes: usize = 4 * columns;
  const whole: usize = step === 1 ? bytes & ~15 : 0;
  for (let row = 0; row < rows; row++, to += bytes, from += 4 * rowStride) {
    for (let i: usize = 0; i < whole; i += 16) v128.store(to + i, v128.load(from + i));
    for (let i = whole; i < bytes; i += 4) store<u32>(to + i, load<u32>(from + i * step));
  }
}

/** Limits each value to [low, high]: ReLU, ReLU6 and clipping. */
export function clamp(to: usize, from: usize, count: i32, low: f32, high: f32): void {
  const bytes: usize = 4 * count;
  const lows = f32x4.splat(low);
  const highs = f32x4.splat(high);
  for (let i: usize = 0; i < bytes; i += 16) {
    // `pmax` and `pmin` return their first operand when it is NaN.
    const value = f32x4.pmin(f32x4.pmax(inline.always(loadUpTo(from + i, bytes - i)), lows), highs);
    inline.always(storeUpTo(to + i, value, bytes - i));
  }
}

/** 1 where a value is positive, NaN where it is NaN, and otherwise `alpha`: the slope of ReLU. */
export function step(to: usize, from: usize, count: i32, alpha: f32): void {
  const bytes: usize = 4 * count;
  const zeros = f32x4.splat(0);
  const ones = f32x4.splat(1);
  const alphas = f32x4.splat(alpha);
  for (let i: usize = 0; i < bytes; i += 16) {
    const x = inline.always(loadUpTo(from + i, bytes - i));
    const slope = v128.or(v128.bitselect(ones, alphas, f32x4.gt(x, zeros)), f32x4.ne(x, x));
    inline.always(storeUpTo(to + i, slope, bytes - i));
  }
}
