import { UqError } from '../checks/errors.ts';
import { copySymmetric } from '../input/finite-matrix.ts';
import type { MatrixInput } from '../input/matrix.ts';
import { dotProducts } from './dot-products.ts';
import { transpose } from './transpose.ts';

/** Columns are solved this many at a time. What all earlier ones add to them is one matrix product. */
const BLOCK = 32;

/** Forward substitution at place `j` of `row`. `known` is the share of the places before `start`. */
function remainder(
  row: Float64Array,
  factorRow: Float64Array,
  start: number,
  j: number,
  known: number,
): number {
  let sum = known;
  for (let k = start; k < j; k++) sum += row[k] * factorRow[k];
  return row[j] - sum;
}

/**
 * The lower-triangular L with L Lᵀ = `matrix`. Throws `NOT_POSITIVE_DEFINITE` where there is none.
 *
 * @param matrix - Symmetric, `[d, d]`. Only its lower triangle is read.
 */
export function cholesky(matrix: MatrixInput): Float64Array[] {
  const factor = copySymmetric(matrix, 'matrix');
  for (let start = 0; start < factor.length; start += BLOCK) {
    const end = Math.min(start + BLOCK, factor.length);
    const known = dotProducts(factor.slice(start), factor.slice(start, end), 'full', start);
    for (let i = start; i < factor.length; i++) {
      const [row, sums] = [factor[i], known[i - start]];
      for (let j = start; j < Math.min(i, end); j++) {
        row[j] = remainder(row, factor[j], start, j, sums[j - start]) / factor[j][j];
      }
      if (i >= end) continue;
      const pivot = remainder(row, row, start, i, sums[i - start]);
      // A pivot within rounding error of 0 is a singular matrix's.
      if (!(pivot > row[i] * factor.length * Number.EPSILON)) {
        throw new UqError(
          'NOT_POSITIVE_DEFINITE',
          `matrix is not positive definite: the pivot of row ${i} is ${pivot}. Add a small constant to its diagonal.`,
        );
      }
      row[i] = Math.sqrt(pivot);
      row.fill(0, i + 1);
    }
  }
  return factor;
}

/** L⁻¹ of a factor from {@link cholesky}. It is lower triangular too, and maps the covariance to I. */
export function invertFactor(factor: readonly Float64Array[]): Float64Array[] {
  if (factor.length === 0) return [];
  // Column c solves L x = the c-th unit vector.
  const columns = factor.map((row, c) => new Float64Array(row.length).fill(1, c, c + 1));
  for (let start = 0; start < factor.length; start += BLOCK) {
    const end = Math.min(start + BLOCK, factor.length);
    const known = dotProducts(columns.slice(0, end), factor.slice(start, end), 'full', start);
    for (const [c, sums] of known.entries()) {
      for (let j = Math.max(start, c); j < end; j++) {
        columns[c][j] = remainder(columns[c], factor[j], start, j, sums[j - start]) / factor[j][j];
      }
    }
  }
  return transpose(columns);
}
