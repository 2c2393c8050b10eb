import { dot } from './dot.ts';
import { UqError } from './errors.ts';
import { copySymmetric } from './finite-matrix.ts';
import type { MatrixInput } from './matrix.ts';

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
