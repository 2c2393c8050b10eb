import { UqError } from '../checks/errors.ts';
import { copySymmetric } from '../input/finite-matrix.ts';
import type { MatrixInput } from '../input/matrix.ts';
import { dot } from './dot.ts';

/**
 * The lower-triangular L with L Lᵀ = `matrix`. Throws `NOT_POSITIVE_DEFINITE` where there is none.
 *
 * @param matrix - Symmetric, `[d, d]`. Only its lower triangle is read.
 */
export function cholesky(matrix: MatrixInput): Float64Array[] {
  const factor = copySymmetric(matrix, 'matrix');
  factor.forEach((row, i) => {
    for (let j = 0; j < i; j++) row[j] = (row[j] - dot(row, factor[j], j)) / factor[j][j];
    const pivot = row[i] - dot(row, row, i);
    // A pivot within rounding error of 0 is a singular matrix's.
    if (!(pivot > row[i] * factor.length * Number.EPSILON)) {
      throw new UqError(
        'NOT_POSITIVE_DEFINITE',
        `matrix is not positive definite: the pivot of row ${i} is ${pivot}. Add a small constant to its diagonal.`,
      );
    }
    row[i] = Math.sqrt(pivot);
    row.fill(0, i + 1);
  });
  return factor;
}

/** L⁻¹ of a factor from {@link cholesky}. It is lower triangular too, and maps the covariance to I. */
export function invertFactor(factor: readonly Float64Array[]): Float64Array[] {
  const inverse = factor.map((row) => new Float64Array(row.length));
  inverse.forEach((row, i) => {
    row[i] = 1;
    for (let j = 0; j < i; j++) for (let k = 0; k <= j; k++) row[k] -= factor[i][j] * inverse[j][k];
    for (let k = 0; k <= i; k++) row[k] /= factor[i][i];
  });
  return inverse;
}
