import { probabilitiesOf } from '../core/outputs/checked-outputs.ts';
import type { ClassifierOutputs, LabelsInput } from '../core/outputs/types.ts';
import { type ClassOptions, meanOverRows, readLabelledRows } from './labelled-rows.ts';

/**
 * The mean of ‖p − one-hot‖², from 0 to 2: summed over the classes, and not divided by their number.
 *
 * @param probabilities - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function brier(
  probabilities: ClassifierOutputs,
  labels: LabelsInput,
  options: ClassOptions = {},
): number {
  return meanOverRows(
    readLabelledRows('probabilities', probabilities, labels, options),
    (outputs, i, label) => {
      const row = probabilitiesOf(outputs, i);
      let sum = (1 - row[label]) ** 2;
      for (let k = 0; k < row.length; k++) if (k !== label) sum += row[k] * row[k];
      return sum;
    },
  );
}
