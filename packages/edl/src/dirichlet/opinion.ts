// A Dirichlet distribution read as an opinion of subjective logic (Sensoy, Kaplan and Kandemir, 2018).
// Throughout, `alpha` is `[batch, classes]`, S = Σα, and `prior` is the concentration of a class with no evidence.
import * as tf from '@tensorflow/tfjs-core';
import { checkBatch } from './check-batch.ts';
import { checkPrior } from './concentration.ts';

/** Keeps 0 / 0 at 0. Its square is still a normal float32, as the gradient of a quotient needs. */
const TINY = 1e-18;

/** The predicted probabilities α / S, `[batch, classes]`. */
export function dirichletMean(alpha: tf.Tensor): tf.Tensor2D {
  checkBatch({ alpha });
  return tf.tidy(() => tf.div<tf.Tensor2D>(alpha, tf.sum(alpha, 1, true)));
}

/** Each class's belief mass (α − prior) / S, `[batch, classes]`. A row and its {@link vacuity} sum to 1. */
export function belief(alpha: tf.Tensor, prior = 1): tf.Tensor2D {
  checkBatch({ alpha });
  return tf.tidy(() => tf.div<tf.Tensor2D>(tf.sub(alpha, checkPrior(prior)), tf.sum(alpha, 1, true)));
}

/** The share of belief that no class holds, classes · prior / S (ECP, Eq. 3), `[batch]`. 1 means no evidence. */
export function vacuity(alpha: tf.Tensor, prior = 1): tf.Tensor1D {
  checkBatch({ alpha });
  const classes = (alpha as tf.Tensor2D).shape[1];
  return tf.tidy(() => tf.div<tf.Tensor1D>(classes * checkPrior(prior), tf.sum(alpha, 1)));
}

/**
 * How evenly belief is split between classes (Jøsang, Cho and Chen, 2018): Σₖ bₖ · Σⱼ bⱼ·Bal(bⱼ, bₖ) / Σⱼ bⱼ over j ≠ k,
 * with Bal(a, b) = 1 − |a − b| / (a + b). It takes memory for `[batch, classes, classes]`.
 *
 * @returns `[batch]`: 0 where at most one class has evidence, and near 1 for much evidence that conflicts.
 */
export function dissonance(alpha: tf.Tensor, prior = 1): tf.Tensor1D {
  return tf.tidy(() => {
    const mass = belief(alpha, prior);
    const own = tf.expandDims(mass, 2);
    const others = tf.mul(tf.expandDims(mass, 1), tf.sub(1, tf.eye(mass.shape[1])));
    const total = tf.add(own, others);
    const balance = tf.sub(1, tf.div(tf.abs(tf.sub(own, others)), tf.maximum(total, TINY)));
    const conflict = tf.div(tf.sum(tf.mul(others, balance), 2), tf.maximum(tf.sum(others, 2), TINY));
    return tf.sum<tf.Tensor1D>(tf.mul(mass, conflict), 1);
  });
}
