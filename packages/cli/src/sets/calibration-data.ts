import type { CalibrationData } from '@uq/conformal';
import type { LabelledOutputs } from '@uq/files';

/** Outputs as the library takes them: all rows, or the listed ones. */
export function calibrationData(
  { kind, rows, labels }: LabelledOutputs,
  picked?: Int32Array,
): CalibrationData<LabelledOutputs['rows']> {
  const values = picked ? Array.from(picked, (i) => rows[i]) : rows;
  const truth = picked ? picked.map((i) => labels[i]) : labels;
  return kind === 'logits' ? { logits: values, labels: truth } : { probabilities: values, labels: truth };
}
