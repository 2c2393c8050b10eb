import { argmax } from '../../core/arrays/argmax.ts';
import type { MatrixInput } from '../../core/input/matrix.ts';
import type { ClassifierOutputs } from '../../core/outputs/types.ts';
import { readLogits, scoreLogits } from '../base/read-outputs.ts';

/**
 * Minus the largest logit (Hendrycks et al., 2022).
 *
 * @param logits - `[rows, classes]`.
 */
export function maxLogitScore(logits: MatrixInput): number[];
/** The same for outputs in any form that `calibrate` takes. */
export function maxLogitScore(logits: ClassifierOutputs): number[];
export function maxLogitScore(logits: ClassifierOutputs): number[] {
  return scoreLogits(readLogits(logits), (row) => 0 - row[argmax(row)]);
}
