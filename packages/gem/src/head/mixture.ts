import * as tf from '@tensorflow/tfjs-core';
import { checkNumber } from '@uq/tensor-utils';
import { checkShapes, stopGradient } from '@uq/tensor-utils/nn';

/** Scales the last axis to sum to 1. */
function toShares(x: tf.Tensor): tf.Tensor {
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

/**
 * Each head's Fisher proxy ‖∇ᵤ ln pₖ(y)‖² (GEM, Algorithm 1), in its closed form ‖one-hot − pₖ‖².
 *
 * @param alpha - `[batch, heads, classes]`.
 * @param targets - One-hot, `[batch, classes]`.
 * @returns `[batch, heads]`, from 0 to 2.
 */
export function fisherProxy(alpha: tf.Tensor, targets: tf.Tensor): tf.Tensor2D {
  checkShapes({ alpha: [alpha, 'batch', 'heads', 'classes'], targets: [targets, 'batch', 'classes'] });
  return tf.tidy(() => tf.sum<tf.Tensor2D>(tf.square(tf.sub(toShares(alpha), tf.expandDims(targets, 1))), 2));
}

/**
 * Moves mixture weight to the heads with the smaller Fisher proxy (GEM, Eqs. 17 and 19). The proxy counts as a constant.
 *
 * @param weights - The router's π, `[batch, heads]`.
 * @param fisher - From {@link fisherProxy}.
 * @param strength - λ_FI.
 */
export function modulateWeights(weights: tf.Tensor, fisher: tf.Tensor, strength: number): tf.Tensor2D {
  checkShapes({ weights: [weights, 'batch', 'heads'], fisher: [fisher, 'batch', 'heads'] });
  checkNumber('strength', strength, { min: 0, max: 80 });
  return tf.tidy(() => {
    const constant = stopGradient(fisher);
    const relative = tf.div(constant, tf.add(tf.sum(constant, 1, true), 1e-8));
    const moved = tf.mul(weights, tf.exp(tf.mul(tf.sub(1, relative), strength)));
    return toShares(tf.add(moved, 1e-4)) as tf.Tensor2D;
  });
}
