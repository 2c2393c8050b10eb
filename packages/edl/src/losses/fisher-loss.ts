import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber } from '@uq/tensor-utils';
import { trigamma } from '@uq/tensor-utils/nn';
import { checkBatch } from '../dirichlet/check-batch.ts';
import { trigammaRemainder } from '../dirichlet/remainders.ts';
import { squaredErrors } from './data-terms.ts';

/**
 * ln det of the Dirichlet's Fisher information, Σ ln ψ′(α) + ln(1 − Σ ψ′(S) / ψ′(α)). The last bracket nears 0 as S
 * grows, so it is computed as ψ′(S) · (Σ g(α) − g(S)) with g(x) = x − 1 / ψ′(x), which stays below ½.
 */
function logDeterminant(alpha: tf.Tensor, curvature: tf.Tensor): tf.Tensor {
  const strength = tf.sum(alpha, 1);
  const shared = trigamma(strength);
  const parts = tf.sum(tf.div(trigammaRemainder(alpha), curvature), 1);
  const gap = tf.maximum(tf.sub(parts, tf.div(trigammaRemainder(strength), shared)), 1e-18);
  return tf.add(tf.sum(tf.log(curvature), 1), tf.add(tf.log(shared), tf.log(gap)));
}

/**
 * I-EDL's loss (Deng et al., 2023): each class's squared error and variance, weighted by ψ′(α), less
 * `determinantWeight` (default 0.005) times the log-determinant of the Fisher information.
 *
 * @param alpha - `[batch, classes]`.
 * @param targets - One-hot or soft labels of the same shape.
 * @returns `[batch]`.
 */
export function fisherLoss(
  alpha: tf.Tensor,
  targets: tf.Tensor,
  options: { determinantWeight?: number } = {},
): tf.Tensor1D {
  checkKeys('options', options, ['determinantWeight']);
  checkBatch({ alpha, targets });
  const weight = readDeterminantWeight(options);
  return tf.tidy(() => {
    const curvature = trigamma(alpha);
    const errors = tf.sum(tf.mul(squaredErrors(alpha, targets, true), curvature), 1);
    return tf.sub<tf.Tensor1D>(errors, tf.mul(logDeterminant(alpha, curvature), weight));
  });
}

/** Checks the option, or gives its default. Other keys are left to the caller. */
export function readDeterminantWeight(options: { determinantWeight?: number }): number {
  return checkNumber('determinantWeight', options.determinantWeight ?? 0.005, { min: 0 });
}
