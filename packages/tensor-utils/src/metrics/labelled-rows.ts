import { UqError } from '../core/checks/errors.ts';
import { checkKeys } from '../core/checks/options.ts';
import { readCheckedOutputs } from '../core/outputs/checked-outputs.ts';
import { readClasses, readClassLabels } from '../core/outputs/classes.ts';
import type { ClassifierOutputs, Label, LabelsInput, OutputKind, Outputs } from '../core/outputs/types.ts';

/** Options of every metric of a classifier's outputs. */
export interface ClassOptions {
  /** The name of each column. Labels may then be names. */
  classes?: readonly Label[];
}

/** Reads at least one row with its label. `name` is the argument's; "outputs" are logits or probabilities alike. */
export function readLabelledRows(
  name: OutputKind | 'outputs',
  input: ClassifierOutputs,
  labels: LabelsInput,
  options: ClassOptions,
  otherKeys: readonly string[] = [],
): { outputs: Outputs; truth: Int32Array } {
  checkKeys('options', options, ['classes', ...otherKeys]);
  const outputs = readCheckedOutputs(name, input, { classes: readClasses(options.classes), labels });
  if (outputs.rows === 0) throw new UqError('TOO_FEW_ROWS', `${name} has no rows. Give at least 1.`);
  return { outputs, truth: readClassLabels(labels, outputs) };
}
