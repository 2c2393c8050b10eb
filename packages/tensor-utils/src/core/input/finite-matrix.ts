import { UqError } from '../checks/errors.ts';
import { checkFiniteRow } from '../checks/row-checks.ts';
import { type Matrix, type MatrixInput, readMatrix } from './matrix.ts';

/**
 * {@link readMatrix} for a matrix that must have a row, and only finite values.
 *
 * @internal
 */
export function readFiniteMatrix(input: MatrixInput, name: string): Matrix {
  const matrix = readMatrix(input, name);
  if (matrix.rows === 0) throw new UqError('TOO_FEW_ROWS', `${name} has no rows. Give at least 1.`);
  for (let i = 0; i < matrix.rows; i++) checkFiniteRow(matrix.row(i), i, name);
  return matrix;
}

/** A float64 copy of a symmetric matrix, made from its lower triangle alone. */
export function copySymmetric(input: MatrixInput, name: string): Float64Array[] {
  const { rows, columns, row } = readFiniteMatrix(input, name);
  if (rows !== columns) {
    throw new UqError('SHAPE_MISMATCH', `${name} is ${rows} × ${columns}. Give a square matrix.`);
  }
  const copy = Array.from({ length: rows }, (_, i) => new Float64Array(row(i)));
  for (let i = 0; i < rows; i++) for (let j = 0; j < i; j++) copy[j][i] = copy[i][j];
  return copy;
}
