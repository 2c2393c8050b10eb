import { UqError } from '../core/checks/errors.ts';
import { checkLogitRow, checkProbabilityRow } from '../core/checks/row-checks.ts';
import { readLabels } from '../core/input/labels.ts';
import { type Matrix, type MatrixInput, readMatrix } from '../core/input/matrix.ts';
import type { VectorInput } from '../core/input/vector.ts';

/** A classifier's checked outputs, with at least one row, and the true class of each. */
interface LabelledRows {
  matrix: Matrix;
  truth: Int32Array;
}

/** Reads outputs and labels. `name` is the argument's name; "outputs" are logits or probabilities alike. */
export function readLabelledRows(
  name: 'logits' | 'probabilities' | 'outputs',
  outputs: MatrixInput,
  labels: VectorInput,
): LabelledRows {
  const matrix = readMatrix(outputs, name);
  if (matrix.rows === 0) throw new UqError('TOO_FEW_ROWS', `${name} has no rows. Give at least 1.`);
  const check = name === 'probabilities' ? checkProbabilityRow : checkLogitRow;
  for (let i = 0; i < matrix.rows; i++) check(matrix.row(i), i, name);
  return { matrix, truth: readLabels(labels, matrix.rows, matrix.columns) };
}

/** The mean of `value` over the rows. */
export function meanOverRows(
  { matrix, truth }: LabelledRows,
  value: (row: ArrayLike<number>, label: number) => number,
): number {
  return truth.reduce((sum, label, i) => sum + value(matrix.row(i), label), 0) / matrix.rows;
}
