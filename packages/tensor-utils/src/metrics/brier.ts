import type { MatrixInput } from '../core/input/matrix.ts';
import type { VectorInput } from '../core/input/vector.ts';
import { meanOverRows, readLabelledRows } from './labelled-rows.ts';

/**
 * The mean of ‖p − one-hot‖², from 0 to 2: summed over the classes, and not divided by their number.
 *
 * @param probabilities - `[rows, classes]`.
 */
export function brier(probabilities: MatrixInput, labels: VectorInput): number {
  return meanOverRows(readLabelledRows('probabilities', probabilities, labels), (row, label) => {
    let sum = 0;
    for (let k = 0; k < row.length; k++) sum += (row[k] - Number(k === label)) ** 2;
    return sum;
  });
}
