// Sums, maxima and minima over the middle axis of `[outer, count, inner]`.
import { Binary, combine } from './binary';
import { loadUpTo, storeUpTo } from './lanes';

// Longer runs are halved, so that a sum's rounding error grows with the logarithm of its length.
const RUN = 32;

function neutral(op: Binary): v128 {
  return f32x4.splat(
    op === Binary.Add ? 0 : op === Binary.Maximum ? -f32.POSITIVE_INFINITY : f32.POSITIVE_INFINITY,
  );
}

/** Reduces `count` consecutive vectors to one. */
function reduceVectors(op: Binary, from: usize, count: i32): v128 {
  if (count > RUN) {
    const half = count >> 1;
    return combine(op, reduceVectors(op, from, half), reduceVectors(op, from + 16 * half, count - half));
  }
  let total = inline.always(neutral(op));
  for (let i = 0; i < count; i++) total = inline.always(combine(op, total, v128.load(from + 16 * i)));
  return total;
}

/** Reduces `count` consecutive floats to one. */
export function reduceRow(op: Binary, from: usize, count: i32): f32 {
  let total = reduceVectors(op, from, count >> 2);
  total = inline.always(combine(op, total, v128.shuffle<f32>(total, total, 2, 3, 0, 1)));
  total = inline.always(combine(op, total, v128.shuffle<f32>(total, total, 1, 0, 3, 2)));
  for (let i = count & ~3; i < count; i++)
    total = inline.always(combine(op, total, v128.load32_zero(from + 4 * i)));
  return f32x4.extract_lane(total, 0);
}

function reduceRun(op: Binary, to: usize, from: usize, rows: i32, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    let total = inline.always(neutral(op));
    for (let row = 0, at = from + i; row < rows; row++, at += bytes) {
      total = inline.always(combine(op, total, inline.always(loadUpTo(at, bytes - i))));
    }
    inline.always(storeUpTo(to + i, total, bytes - i));
  }
}

function reduceColumns(op: Binary, to: usize, from: usize, rows: i32, bytes: usize, scratch: usize): void {
  if (rows <= RUN) {
    if (op === Binary.Add) inline.always(reduceRun(Binary.Add, to, from, rows, bytes));
    else reduceRun(op, to, from, rows, bytes);
    return;
  }
  const half = rows >> 1;
  reduceColumns(op, scratch, from, half, bytes, scratch + 2 * bytes);
  reduceColumns(op, scratch + bytes, from + <usize>half * bytes, rows - half, bytes, scratch + 2 * bytes);
  reduceRun(op, to, scratch, 2, bytes);
}

/** The number of floats that `reduce` needs as `scratch`, for each thread. */
export function reduceScratchSize(count: i32, inner: i32): i32 {
  return 2 * inner * (32 - clz(count / RUN));
}

/** Writes `[outer, inner]`. `op` is Add, Maximum or Minimum. */
export function reduce(
  op: Binary,
  to: usize,
  from: usize,
  outer: i32,
  count: i32,
  inner: i32,
  scratch: usize,
  thread: i32,
): void {
  scratch += 4 * thread * reduceScratchSize(count, inner);
  const bytes = 4 * inner;
  for (let i = 0; i < outer; i++, to += bytes, from += count * bytes) {
    if (inner === 1) store<f32>(to, reduceRow(op, from, count));
    else reduceColumns(op, to, from, count, bytes, scratch);
  }
}
