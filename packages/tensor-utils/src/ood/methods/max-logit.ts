import { argmax } from '../../core/arrays/argmax.ts';
import type { MatrixInput } from '../../core/input/matrix.ts';
import { scoreLogits } from '../base/read-outputs.ts';

/**
 * Minus the largest logit (Hendrycks et al., 2022).
 *
 * @param logits - `[rows, classes]`.
 */
export function maxLogitScore(logits: MatrixInput): number[] {
  return scoreLogits(logits, (row) => 0 - row[argmax(row)]);
}
