import { EigenvalueDecomposition } from 'ml-matrix';
import { copySymmetric } from '../input/finite-matrix.ts';
import type { MatrixInput } from '../input/matrix.ts';

/**
 * The eigenvalues of a symmetric matrix, from largest to smallest, and the unit eigenvector of each, whose sign is arbitrary.
 *
 * @param matrix - `[d, d]`. Only its lower triangle is read.
 */
export function symmetricEigen(matrix: MatrixInput): { values: Float64Array; vectors: Float64Array[] } {
  const found = new EigenvalueDecomposition(copySymmetric(matrix, 'matrix'), { assumeSymmetric: true });
  const vectors = found.realEigenvalues.map((_, i) =>
    Float64Array.from(found.eigenvectorMatrix.getColumn(i)),
  );
  // The library starts from the smallest.
  return { values: Float64Array.from(found.realEigenvalues).reverse(), vectors: vectors.reverse() };
}
