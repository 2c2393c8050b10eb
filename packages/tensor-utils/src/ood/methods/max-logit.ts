import { argmax } from '../../core/argmax.ts';
import type { MatrixInput } from '../../core/matrix.ts';
import { scoreLogits } from '../read-outputs.ts';

/**
 * Minus the largest logit (Hendrycks et al., 2022).
 *
 * @param logits - `[rows, classes]`.
 */
export function maxLogitScore(logits: MatrixInput): number[] {
  return scoreLogits(logits, (row) => 0 - row[argmax(row)]);
}
