// The float64 matrix product behind covariances, Cholesky factors and distances. It has a memory of its own.
// Lanes run across results, never along a sum, so each sum has the bits that a plain loop gives.

/** Interleaves `count` rows of `depth` values, four rows at a time. `count` is a multiple of 4. */
export function pack(rows: usize, count: usize, depth: usize, to: usize): void {
  const stride: usize = 8 * depth;
  for (let j: usize = 0; j < count; j += 4) {
    const first = rows + j * stride;
    for (let from = first; from < first + stride; from += 8, to += 32) {
      v128.store(to, v128.load64_lane(from + stride, v128.load64_zero(from), 1));
      v128.store(to, v128.load64_lane(from + stride * 3, v128.load64_zero(from + stride * 2), 1), 16);
    }
  }
}

// gemm.ts has a like loop, but its packed rows and partial tiles would make this one a tenth slower.
/** The 4 × 4 products of four rows, `stride` bytes apart, with a packed panel, over their first `bytes` bytes. */
function tile(rows: usize, stride: usize, panel: usize, bytes: usize, to: usize, toStride: usize): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  const end = rows + bytes;
  const twice = stride * 2;
  const thrice = stride * 3;
  do {
    const left = v128.load(panel);
    const right = v128.load(panel, 16);
    const a0 = v128.load64_splat(rows);
    left0 = f64x2.add(left0, f64x2.mul(a0, left));
    right0 = f64x2.add(right0, f64x2.mul(a0, right));
    const a1 = v128.load64_splat(rows + stride);
    left1 = f64x2.add(left1, f64x2.mul(a1, left));
    right1 = f64x2.add(right1, f64x2.mul(a1, right));
    const a2 = v128.load64_splat(rows + twice);
    left2 = f64x2.add(left2, f64x2.mul(a2, left));
    right2 = f64x2.add(right2, f64x2.mul(a2, right));
    const a3 = v128.load64_splat(rows + thrice);
    left3 = f64x2.add(left3, f64x2.mul(a3, left));
    right3 = f64x2.add(right3, f64x2.mul(a3, right));
    rows += 8;
    panel += 32;
  } while (rows !== end);
  v128.store(to, left0);
  v128.store(to, right0, 16);
  v128.store(to + toStride, left1);
  v128.store(to + toStride, right1, 16);
  v128.store(to + 2 * toStride, left2);
  v128.store(to + 2 * toStride, right2, 16);
  v128.store(to + 3 * toStride, left3);
  v128.store(to + 3 * toStride, right3, 16);
}

/**
 * Writes the `[m, n]` dot products of `m` rows with `n` packed rows, all of `depth` ≥ 1 values. `m` and `n` are
 * multiples of 4. Packed row j must be zero from its value `reach + j` on: those values are skipped.
 */
export function multiply(
  rows: usize,
  m: usize,
  packed: usize,
  n: usize,
  depth: usize,
  reach: usize,
  to: usize,
): void {
  const stride: usize = 8 * depth;
  for (let i: usize = 0; i < m; i += 4) {
    for (let j: usize = 0; j < n; j += 4) {
      tile(
        rows + i * stride,
        stride,
        packed + j * stride,
        8 * min(depth, reach + j + 3),
        to + 8 * (i * n + j),
        8 * n,
      );
    }
  }
}
