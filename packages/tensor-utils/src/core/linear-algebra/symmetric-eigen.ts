import { UqError } from '../checks/errors.ts';
import { copySymmetric } from '../input/finite-matrix.ts';
import type { MatrixInput } from '../input/matrix.ts';
import { dot } from './dot.ts';

/** The result of {@link symmetricEigen}. */
export interface Eigensystem {
  /** `[d]`, from largest to smallest. */
  values: Float64Array;
  /** `[d, d]`: row i is the unit eigenvector of `values[i]`. Its sign is arbitrary. */
  vectors: Float64Array[];
}

function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += scale * source[k];
}

/** Makes `a` tridiagonal by Householder reflections, and applies them to the rows of `basis`. */
function tridiagonalise(a: Float64Array[], basis: Float64Array[]): void {
  for (let k = 0; k < a.length - 2; k++) {
    const v = a[k].slice().fill(0, 0, k + 1);
    const length = Math.hypot(...v);
    if (length === 0) continue;
    v[k + 1] += v[k + 1] < 0 ? -length : length;
    const norm = Math.hypot(...v);
    const unit = v.map((value) => value / norm);
    // H A H = A − 2 u wᵀ − 2 w uᵀ, with w = A u − (uᵀ A u) u.
    const w = Float64Array.from(a, (row) => dot(row, unit));
    addScaled(w, -dot(w, unit), unit);
    const mixed = new Float64Array(a.length);
    for (let i = k; i < a.length; i++) {
      addScaled(a[i], -2 * unit[i], w);
      addScaled(a[i], -2 * w[i], unit);
      addScaled(mixed, unit[i], basis[i]);
    }
    for (let i = k + 1; i < a.length; i++) addScaled(basis[i], -2 * unit[i], mixed);
  }
}

/** One implicit QR step with Wilkinson's shift on rows `low` … `high` of a tridiagonal matrix. */
function qrStep(
  diagonal: Float64Array,
  off: Float64Array,
  basis: Float64Array[],
  low: number,
  high: number,
): void {
  const gap = (diagonal[high - 1] - diagonal[high]) / 2;
  const last = off[high - 1];
  const shift = diagonal[high] - last * (last / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, last)));
  let x = diagonal[low] - shift;
  let bulge = off[low];
  for (let k = low; k < high; k++) {
    const radius = Math.hypot(x, bulge);
    const [c, s] = radius === 0 ? [1, 0] : [x / radius, bulge / radius];
    if (k > low) off[k - 1] = radius;
    const [p, q, e] = [diagonal[k], diagonal[k + 1], off[k]];
    diagonal[k] = c * c * p + 2 * c * s * e + s * s * q;
    diagonal[k + 1] = p + q - diagonal[k];
    off[k] = c * s * (q - p) + (c * c - s * s) * e;
    x = off[k];
    if (k + 1 < high) {
      bulge = s * off[k + 1];
      off[k + 1] *= c;
    }
    const [upper, lower] = [basis[k], basis[k + 1]];
    for (let j = 0; j < upper.length; j++) {
      const value = upper[j];
      upper[j] = c * value + s * lower[j];
      lower[j] = c * lower[j] - s * value;
    }
  }
}

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, in O(d³).
 *
 * @param matrix - `[d, d]`. Only its lower triangle is read.
 */
export function symmetricEigen(matrix: MatrixInput): Eigensystem {
  const a = copySymmetric(matrix, 'matrix');
  const basis = a.map((row, i) => row.map((_, j) => Number(i === j)));
  const negligible = Number.EPSILON * Math.hypot(...a.map((row) => Math.hypot(...row)));
  tridiagonalise(a, basis);
  const diagonal = Float64Array.from(a, (row, i) => row[i]);
  const off = Float64Array.from(a, (row, i) => row[i + 1] ?? 0);

  let steps = 0;
  for (let high = a.length - 1; high > 0; ) {
    let low = high;
    while (low > 0 && Math.abs(off[low - 1]) > negligible) low--;
    if (low === high) high--;
    else if (steps++ < 50 * a.length) qrStep(diagonal, off, basis, low, high);
    else throw new UqError('NOT_CONVERGED', 'The eigenvalues of matrix did not converge. Rescale it.');
  }
  const order = Array.from(diagonal.keys()).sort((i, j) => diagonal[j] - diagonal[i]);
  return { values: Float64Array.from(order, (i) => diagonal[i]), vectors: order.map((i) => basis[i]) };
}
