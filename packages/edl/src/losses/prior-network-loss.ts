import * as tf from '@tensorflow/tfjs-core';
import { checkChoice, checkKeys, checkNumber } from '@uq/tensor-utils';
import { checkBatch } from '../dirichlet/check-batch.ts';
import { dirichletKl } from '../dirichlet/kl.ts';

/** Options of {@link priorNetworkLoss}. */
export interface PriorNetworkLossOptions {
  /** `'forward'` is KL(Dir β ‖ Dir α) (Malinin and Gales, 2018); `'reverse'`, the default, is KL(Dir α ‖ Dir β) (2019). */
  direction?: 'forward' | 'reverse';
  /** The evidence that the target gives the true class. Default 100. */
  targetEvidence?: number;
}

/** Checks the two options, and fills in their defaults. Other keys are left to the caller. */
export function readPriorNetworkLossOptions(options: PriorNetworkLossOptions) {
  const { direction = 'reverse', targetEvidence = 100 } = options;
  return {
    direction: checkChoice('direction', direction, ['forward', 'reverse']),
    targetEvidence: checkNumber('targetEvidence', targetEvidence, { above: 0 }),
  };
}

/**
 * A prior network's loss: the KL divergence between Dir α and the target β = 1 + targetEvidence · y, divided by
 * `targetEvidence`.
 *
 * @param alpha - `[batch, classes]`.
 * @param targets - One-hot labels of the same shape. An outlier's row is all zeros, which makes its target flat.
 * @returns `[batch]`.
 */
export function priorNetworkLoss(
  alpha: tf.Tensor,
  targets: tf.Tensor,
  options: PriorNetworkLossOptions = {},
): tf.Tensor1D {
  checkKeys('options', options, ['direction', 'targetEvidence']);
  checkBatch({ alpha, targets });
  const { direction, targetEvidence } = readPriorNetworkLossOptions(options);
  return tf.tidy(() => {
    const beta = tf.add(tf.mul(targets, targetEvidence), 1);
    const divergence = direction === 'forward' ? dirichletKl(beta, alpha) : dirichletKl(alpha, beta);
    return tf.div(divergence, targetEvidence);
  });
}
