import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber } from '@uq/tensor-utils';
import { differentialEntropy } from '../dirichlet/kl.ts';
import { digammaLoss } from './data-terms.ts';

/**
 * PostNet's loss (Charpentier, Zügner and Günnemann, 2020): {@link digammaLoss} less `entropyWeight` (default 1e-5)
 * times the Dirichlet's {@link differentialEntropy}.
 *
 * @param alpha - `[batch, classes]`.
 * @param targets - One-hot or soft labels of the same shape.
 * @returns `[batch]`.
 */
export function posteriorNetworkLoss(
  alpha: tf.Tensor,
  targets: tf.Tensor,
  options: { entropyWeight?: number } = {},
): tf.Tensor1D {
  checkKeys('options', options, ['entropyWeight']);
  const weight = readEntropyWeight(options);
  return tf.tidy(() => tf.sub(digammaLoss(alpha, targets), tf.mul(differentialEntropy(alpha), weight)));
}

/** Checks the option, or gives its default. Other keys are left to the caller. */
export function readEntropyWeight(options: { entropyWeight?: number }): number {
  return checkNumber('entropyWeight', options.entropyWeight ?? 1e-5, { min: 0 });
}
