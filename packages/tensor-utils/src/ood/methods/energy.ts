import type { MatrixInput } from '../../core/input/matrix.ts';
import { logSumExp } from '../../core/special/softmax.ts';
import { scoreLogits } from '../base/read-outputs.ts';
import { readTemperature, type TemperatureOptions } from './logit-method.ts';

/**
 * The free energy, −T · ln Σ exp(logits / T) (Liu et al., 2020).
 *
 * @param logits - `[rows, classes]`.
 */
export function energyScore(logits: MatrixInput, options: TemperatureOptions = {}): number[] {
  const temperature = readTemperature(options);
  return scoreLogits(
    logits,
    (row) => -temperature * logSumExp(new Float64Array(row).map((z) => z / temperature)),
  );
}
