import type { ClassifierOutputs, LabelsInput } from '../core/outputs/types.ts';
import { logSumExp } from '../core/special/softmax.ts';
import { type ClassOptions, meanOverRows, readLabelledRows } from './labelled-rows.ts';

/**
 * The mean of −ln p(true class), in nats. Nothing is clipped: a true class at probability 0 gives Infinity.
 *
 * @param probabilities - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function negativeLogLikelihood(
  probabilities: ClassifierOutputs,
  labels: LabelsInput,
  options: ClassOptions = {},
): number {
  return meanOverRows(
    readLabelledRows('probabilities', probabilities, labels, options),
    ({ kind, row }, i, label) => {
      const values = row(i);
      return kind === 'logits' ? logSumExp(values) - values[label] : -Math.log(values[label]);
    },
  );
}
