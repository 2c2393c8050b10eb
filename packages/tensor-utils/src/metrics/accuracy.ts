import { argmax } from '../core/arrays/argmax.ts';
import type { ClassifierOutputs, LabelsInput } from '../core/outputs/types.ts';
import { type ClassOptions, meanOverRows, readLabelledRows } from './labelled-rows.ts';

/**
 * The share of rows whose largest output is the true class's. A tie goes to the lowest class.
 *
 * @param outputs - Logits or probabilities, `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function accuracy(
  outputs: ClassifierOutputs,
  labels: LabelsInput,
  options: ClassOptions = {},
): number {
  return meanOverRows(readLabelledRows('outputs', outputs, labels, options), ({ row }, i, label) =>
    Number(argmax(row(i)) === label),
  );
}
