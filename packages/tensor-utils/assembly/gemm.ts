// The one matrix product behind dense layers, attention, and convolution with both of its gradients.
import { loadUpTo, storeUpTo } from './lanes';
import { packFour } from './pack';

// A packed block of B (384 × 256 floats) stays in the second-level cache, a panel of A (384 × 4) in the first.
const MAX_DEPTH = 384;
const MAX_COLUMNS = 256;

/** The size of the `scratch` that `gemm` needs for each thread. */
export function gemmScratchBytes(): i32 {
  return 4 * MAX_DEPTH * (4 + MAX_COLUMNS) + 64;
}

function storeRow(to: usize, left: v128, right: v128, bytes: usize, accumulate: bool): void {
  if (bytes >= 32) {
    v128.store(to, accumulate ? f32x4.add(left, v128.load(to)) : left);
    v128.store(to, accumulate ? f32x4.add(right, v128.load(to, 16)) : right, 16);
  } else {
    storePartialRow(to, left, right, bytes, accumulate);
  }
}

function storePartialRow(to: usize, left: v128, right: v128, bytes: usize, accumulate: bool): void {
  storeUpTo(to, accumulate ? f32x4.add(left, loadUpTo(to, bytes)) : left, bytes);
  if (bytes <= 16) return;
  storeUpTo(to + 16, accumulate ? f32x4.add(right, loadUpTo(to + 16, bytes - 16)) : right, bytes - 16);
}

/** Multiplies a packed panel of A by a packed block of B, in tiles of 4 × 8 sums that stay in registers. */
export function multiplyPanel(
  panel: usize,
  b: usize,
  depth: i32,
  c: usize,
  cRows: usize,
  rows: i32,
  rowBytes: usize,
  accumulate: bool,
): void {
  const end = panel + 16 * depth;
  for (let column: usize = 0; column < rowBytes; column += 32) {
    let left0 = f32x4.splat(0);
    let left1 = left0;
    let left2 = left0;
    let left3 = left0;
    let right0 = left0;
    let right1 = left0;
    let right2 = left0;
    let right3 = left0;
    let a = panel;
    do {
      const left = v128.load(b);
      const right = v128.load(b, 16);
      const a0 = v128.load32_splat(a);
      left0 = f32x4.add(left0, f32x4.mul(a0, left));
      right0 = f32x4.add(right0, f32x4.mul(a0, right));
      const a1 = v128.load32_splat(a, 4);
      left1 = f32x4.add(left1, f32x4.mul(a1, left));
      right1 = f32x4.add(right1, f32x4.mul(a1, right));
      const a2 = v128.load32_splat(a, 8);
      left2 = f32x4.add(left2, f32x4.mul(a2, left));
      right2 = f32x4.add(right2, f32x4.mul(a2, right));
      const a3 = v128.load32_splat(a, 12);
      left3 = f32x4.add(left3, f32x4.mul(a3, left));
      right3 = f32x4.add(right3, f32x4.mul(a3, right));
      a += 16;
      b += 32;
    } while (a !== end);
    const to = c + column;
    const bytes = rowBytes - column;
    inline.always(storeRow(to + load<u32>(cRows), left0, right0, bytes, accumulate));
    if (rows > 1) inline.always(storeRow(to + load<u32>(cRows, 4), left1, right1, bytes, accumulate));
    if (rows > 2) inline.always(storeRow(to + load<u32>(cRows, 8), left2, right2, bytes, accumulate));
    if (rows > 3) inline.always(storeRow(to + load<u32>(cRows, 12), left3, right3, bytes, accumulate));
  }
}

/**
 * C[i, j] = Σₚ A[i, p] · B[p, j] for i < m, j < n and p < k, with k ≥ 1. `accumulate` adds it to C.
 *
 * Operands are read through tables of byte offsets: A[i, p] is at `a + aRows[i] + aDepths[p]`, B[p, j] at
 * `b + bColumns[j] + bDepths[p]` and C[i, j] at `c + cRows[i] + 4j`. So a transposed matrix, or the patches of an
 * image, need no copy of their own.
 */
export function gemm(
  a: usize,
  aRows: usize,
  aDepths: usize,
  b: usize,
  bColumns: usize,
  bDepths: usize,
  c: usize,
  cRows: usize,
  m: i32,
  n: i32,
  k: i32,
  accumulate: bool,
  scratch: usize,
  thread: i32,
): void {
  const panel = (scratch + thread * gemmScratchBytes() + 63) & ~63;
  const block = panel + 16 * MAX_DEPTH;
  const blocks = (k + MAX_DEPTH - 1) / MAX_DEPTH;
  const blockDepth = ((k + blocks - 1) / blocks + 3) & ~3;
  for (let j = 0; j < n; j += MAX_COLUMNS) {
    const columns = min(MAX_COLUMNS, n - j);
    for (let p = 0; p < k; p += blockDepth) {
      const depth = min(blockDepth, k - p);
      for (let q = 0; q < ((columns + 7) & ~7); q += 4) {
        const to = block + 4 * ((q & ~7) * depth + (q & 4));
        packFour(b, bColumns, j + q, n - 1, bDepths + 4 * p, depth, to, 32);
      }
      for (let i = 0; i < m; i += 4) {
        packFour(a, aRows, i, m - 1, aDepths + 4 * p, depth, panel, 16);
        multiplyPanel(panel, block, depth, c + 4 * j, cRows + 4 * i, m - i, 4 * columns, accumulate || p > 0);
      }
    }
  }
}

/** Fills a table for `gemm` with the byte offsets of three nested loops, outermost first. Strides count floats. */
export function fillOffsets(to: usize, n0: i32, s0: i32, n1: i32, s1: i32, n2: i32, s2: i32): void {
  for (let i = 0; i < n0; i++) {
    for (let j = 0; j < n1; j++) {
      const start = i * s0 + j * s1;
      for (let k = 0; k < n2; k++, to += 4) store<i32>(to, 4 * (start + k * s2));
    }
  }
}
