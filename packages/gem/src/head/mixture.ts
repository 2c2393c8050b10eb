import * as tf from '@tensorflow/tfjs-core';
import { checkShapes } from '@uq/tensor-utils/nn';

/** Scales the last axis to sum to 1. */
export function toShares(x: tf.Tensor): tf.Tensor {
  return tf.div(x, tf.sum(x, -1, true));
}

/**
 * The mixture's mean Σₖ πₖ · αₖ / Σαₖ (GEM, Eqs. 8 and 10).
 *
 * @param alpha - Each head's concentrations, `[batch, heads, classes]`.
 * @param weights - π, `[batch, heads]`.
 * @returns `[batch, classes]`.
 */
export function mixtureMean(alpha: tf.Tensor, weights: tf.Tensor): tf.Tensor2D {
  checkShapes({ alpha: [alpha, 'batch', 'heads', 'classes'], weights: [weights, 'batch', 'heads'] });
  return tf.tidy(() => tf.sum<tf.Tensor2D>(tf.mul(toShares(alpha), tf.expandDims(weights, 2)), 1));
}

/** p̂ = p ⊙ s / Σ(p ⊙ s) (GEM, Eq. 5). All three are `[batch, classes]`, and the gate s is above 0. */
export function gateProbabilities(probabilities: tf.Tensor, gate: tf.Tensor): tf.Tensor2D {
  checkShapes({ probabilities: [probabilities, 'batch', 'classes'], gate: [gate, 'batch', 'classes'] });
  return tf.tidy(() => toShares(tf.mul(probabilities, gate)) as tf.Tensor2D);
}
