import { argmax } from '../../core/arrays/argmax.ts';
import type { ClassifierOutputs } from '../../core/outputs/types.ts';
import { readLogits, scoreLogits } from '../base/read-outputs.ts';

/**
 * Minus the largest logit (Hendrycks et al., 2022).
 *
 * @param logits - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function maxLogitScore(logits: ClassifierOutputs): number[] {
  return scoreLogits(readLogits(logits), (row) => 0 - row[argmax(row)]);
}
