import * as tf from '@tensorflow/tfjs-core';
import type { Random } from '@uq/tensor-utils';
import { withoutGradient } from '@uq/tensor-utils/nn';

/**
 * Draws one mixup, λ · row + (1 − λ) · partner, to apply to the inputs and to their targets. λ is the larger of a
 * Beta(α, α) draw and its complement.
 *
 * @param groups - One for each row. A partner comes from the row's own group.
 */
export function drawMixup(groups: ArrayLike<unknown>, alpha: number, random: Random) {
  const draw = random.beta(alpha, alpha);
  const share = Math.max(draw, 1 - draw);
  const free = Array.from(random.permutation(groups.length));
  const partners = Array.from(groups, (own) => {
    const first = free.findIndex((row) => groups[row] === own);
    return free.splice(first, 1)[0];
  });
  return (x: tf.Tensor) =>
    withoutGradient(() => tf.add(tf.mul(x, share), tf.mul(tf.gather(x, partners), 1 - share)));
}
