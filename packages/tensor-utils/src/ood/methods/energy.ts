import { UqError } from '../../core/checks/errors.ts';
import { appearanceOf, checkAreLogits } from '../../core/outputs/appearance.ts';
import type { ClassifierOutputs } from '../../core/outputs/types.ts';
import { logSumExp } from '../../core/special/softmax.ts';
import { readLogits, scoreLogits } from '../base/read-outputs.ts';
import { readTemperature, type TemperatureOptions } from './logit-method.ts';

/**
 * The free energy, −T · ln Σ exp(logits / T) (Liu et al., 2020).
 *
 * @param logits - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function energyScore(logits: ClassifierOutputs, options: TemperatureOptions = {}): number[] {
  const temperature = readTemperature(options);
  const outputs = readLogits(logits);
  // A softmax leaves every row with the same energy.
  if (outputs.kind === 'probabilities')
    throw new UqError(
      'NEEDS_LOGITS',
      'The energy needs logits, but got probabilities. Give the raw logits, or use maxSoftmax.',
    );
  checkAreLogits(outputs, appearanceOf(outputs), 'use maxSoftmax', true);
  return scoreLogits(
    outputs,
    (row) => -temperature * logSumExp(new Float64Array(row).map((z) => z / temperature)),
  );
}
