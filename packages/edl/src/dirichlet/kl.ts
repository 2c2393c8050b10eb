import * as tf from '@tensorflow/tfjs-core';
import { checkNumber, lgamma as lgammaOfNumber } from '@uq/tensor-utils';
import { digamma, lgamma } from '@uq/tensor-utils/nn';
import { checkBatch } from './check-batch.ts';
import { lgammaRemainder } from './remainders.ts';

/** E[ln p] = ψ(α) − ψ(S), `[batch, classes]`. */
export function expectedLogProbability(alpha: tf.Tensor): tf.Tensor {
  return tf.sub(digamma(alpha), digamma(tf.sum(alpha, 1, true)));
}

/** Σ α·E[ln p] − ln B(α): the part of KL(Dir α ‖ Dir β) that has no β in it, `[batch]`. */
function ownTerm(alpha: tf.Tensor): tf.Tensor {
  return tf.sub(tf.sum(lgammaRemainder(alpha), 1), lgammaRemainder(tf.sum(alpha, 1)));
}

/** ln B(β) = Σ ln Γ(β) − ln Γ(Σβ), for each row. */
function logNormalizer(beta: tf.Tensor | number, classes: number): tf.Tensor | number {
  if (typeof beta === 'number') return classes * lgammaOfNumber(beta) - lgammaOfNumber(classes * beta);
  return tf.sub(tf.sum(lgamma(beta), 1), lgamma(tf.sum(beta, 1)));
}

/**
 * KL(Dir α ‖ Dir β) = ln B(β) − ln B(α) + Σ (α − β)(ψ(α) − ψ(S)), arranged to keep its digits at large α.
 *
 * @param alpha - `[batch, classes]`.
 * @param beta - Of the same shape, or one number for every class. The default is the flat Dirichlet.
 * @returns `[batch]`.
 */
export function dirichletKl(alpha: tf.Tensor, beta: tf.Tensor | number = 1): tf.Tensor1D {
  if (typeof beta === 'number') checkNumber('beta', beta, { above: 0 });
  checkBatch(typeof beta === 'number' ? { alpha } : { alpha, beta });
  return tf.tidy(() => {
    const cross = tf.sum(tf.mul(expectedLogProbability(alpha), beta), 1);
    const classes = alpha.shape[1] as number;
    return tf.add<tf.Tensor1D>(tf.sub(ownTerm(alpha), cross), logNormalizer(beta, classes));
  });
}

/** The entropy of the Dirichlet density itself, `[batch]`. It is largest, at −ln Γ(classes), where every α is 1. */
export function differentialEntropy(alpha: tf.Tensor): tf.Tensor1D {
  checkBatch({ alpha });
  return tf.tidy(() => tf.sub<tf.Tensor1D>(tf.sum(expectedLogProbability(alpha), 1), ownTerm(alpha)));
}
