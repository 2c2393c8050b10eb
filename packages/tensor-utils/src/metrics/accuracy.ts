import { argmax } from '../core/arrays/argmax.ts';
import type { MatrixInput } from '../core/input/matrix.ts';
import type { VectorInput } from '../core/input/vector.ts';
import { meanOverRows, readLabelledRows } from './labelled-rows.ts';

/**
 * The share of rows whose largest output is the true class's. A tie goes to the lowest class.
 *
 * @param outputs - Logits or probabilities, `[rows, classes]`.
 */
export function accuracy(outputs: MatrixInput, labels: VectorInput): number {
  return meanOverRows(readLabelledRows('outputs', outputs, labels), (row, label) =>
    Number(argmax(row) === label),
  );
}
