// The three data terms of Sensoy, Kaplan and Kandemir (2018). S = Σα and p = α / S.
import * as tf from '@tensorflow/tfjs-core';
import { checkChoice, checkKeys } from '@uq/tensor-utils';
import { checkBatch } from '../dirichlet/check-batch.ts';
import { expectedLogProbability } from '../dirichlet/kl.ts';
import { dirichletMean } from '../dirichlet/opinion.ts';

/** (y − p)² + p(1 − p) / (S + 1), or the first term alone, `[batch, classes]`. */
export function squaredErrors(alpha: tf.Tensor, targets: tf.Tensor, variance: boolean): tf.Tensor {
  const mean = dirichletMean(alpha);
  const errors = tf.square(tf.sub(targets, mean));
  if (!variance) return errors;
  return tf.add(errors, tf.div(tf.mul(mean, tf.sub(1, mean)), tf.add(tf.sum(alpha, 1, true), 1)));
}

/**
 * The expected squared error, Σ (y − p)² + p(1 − p) / (S + 1). `variance: false` drops the second term, as R-EDL does.
 *
 * @param alpha - `[batch, classes]`.
 * @param targets - One-hot or soft labels of the same shape.
 * @returns `[batch]`.
 */
export function squaredLoss(
  alpha: tf.Tensor,
  targets: tf.Tensor,
  options: { variance?: boolean } = {},
): tf.Tensor1D {
  checkKeys('options', options, ['variance']);
  checkBatch({ alpha, targets });
  const variance = checkChoice('variance', options.variance ?? true, [true, false]);
  return tf.tidy(() => tf.sum<tf.Tensor1D>(squaredErrors(alpha, targets, variance), 1));
}

/** The negative log marginal likelihood, Σ y (ln S − ln α) (EReLiFM, Eq. 1). Shapes as in {@link squaredLoss}. */
export function logLoss(alpha: tf.Tensor, targets: tf.Tensor): tf.Tensor1D {
  checkBatch({ alpha, targets });
  return tf.tidy(() =>
    tf.sum<tf.Tensor1D>(tf.mul(targets, tf.sub(tf.log(tf.sum(alpha, 1, true)), tf.log(alpha))), 1),
  );
}

/** The expected cross-entropy, Σ y (ψ(S) − ψ(α)). Shapes as in {@link squaredLoss}. */
export function digammaLoss(alpha: tf.Tensor, targets: tf.Tensor): tf.Tensor1D {
  checkBatch({ alpha, targets });
  return tf.tidy(() => tf.neg(tf.sum<tf.Tensor1D>(tf.mul(targets, expectedLogProbability(alpha)), 1)));
}

const DATA_TERMS = { squared: squaredLoss, log: logLoss, digamma: digammaLoss };

/** The data term of an evidential loss: {@link squaredLoss}, {@link logLoss} or {@link digammaLoss}. */
export type EvidentialLossName = 'squared' | 'log' | 'digamma';

/** From α and the targets to a loss for each row. */
export type RowLoss = (alpha: tf.Tensor, targets: tf.Tensor) => tf.Tensor1D;

/** The data term of this name. */
export function findDataTerm(loss: EvidentialLossName = 'squared'): RowLoss {
  return DATA_TERMS[checkChoice('loss', loss, ['squared', 'log', 'digamma'])];
}
