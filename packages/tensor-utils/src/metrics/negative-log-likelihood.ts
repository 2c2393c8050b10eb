import type { MatrixInput } from '../core/input/matrix.ts';
import type { VectorInput } from '../core/input/vector.ts';
import { meanOverRows, readLabelledRows } from './labelled-rows.ts';

/**
 * The mean of −ln p(true class), in nats. Nothing is clipped: a true class at probability 0 gives Infinity.
 *
 * @param probabilities - `[rows, classes]`.
 */
export function negativeLogLikelihood(probabilities: MatrixInput, labels: VectorInput): number {
  return meanOverRows(
    readLabelledRows('probabilities', probabilities, labels),
    (row, label) => -Math.log(row[label]),
  );
}
