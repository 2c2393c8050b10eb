// The terms of GEM's objective. Each is for one row: `[batch]`. Targets are one-hot, `[batch, classes]`.
import * as tf from '@tensorflow/tfjs-core';
import { dirichletKl } from '@uq/edl';
import { checkNumber } from '@uq/tensor-utils';
import { checkShapes, softplus } from '@uq/tensor-utils/nn';

/** The divergence grows like 1 / α, so one class without evidence would drown the rest of the loss. */
const KL_FLOOR = 1e-3;
/** Keeps the logarithm of a probability of 0, and its gradient, finite. */
const TINY = 1e-30;

/** ‖one-hot − p̂‖²: the first term of GEM-CORE's loss (Eq. 6), `[batch]`. */
export function gatedSquaredLoss(probabilities: tf.Tensor, targets: tf.Tensor): tf.Tensor1D {
  checkShapes({ probabilities: [probabilities, 'batch', 'classes'], targets: [targets, 'batch', 'classes'] });
  return tf.tidy(() => tf.sum<tf.Tensor1D>(tf.square(tf.sub(probabilities, targets)), 1));
}

/** −ln p̂(label): the first term of the mixtures' loss (Eq. 12), `[batch]`. */
export function gatedLogLoss(probabilities: tf.Tensor, targets: tf.Tensor): tf.Tensor1D {
  checkShapes({ probabilities: [probabilities, 'batch', 'classes'], targets: [targets, 'batch', 'classes'] });
  return tf.tidy(() => tf.neg(tf.log(tf.add<tf.Tensor1D>(tf.sum(tf.mul(probabilities, targets), 1), TINY))));
}

/**
 * Σₖ πₖ · KL(Dir αₖ ‖ Dir 1): the second term of Eqs. 6 and 12, `[batch]`. A concentration counts as at least 0.001.
 *
 * @param alpha - `[batch, heads, classes]`.
 * @param weights - π, `[batch, heads]`.
 */
export function mixtureKl(alpha: tf.Tensor, weights: tf.Tensor): tf.Tensor1D {
  checkShapes({ alpha: [alpha, 'batch', 'heads', 'classes'], weights: [weights, 'batch', 'heads'] });
  return tf.tidy(() => {
    const divergence = dirichletKl(tf.maximum(tf.reshape(alpha, [weights.size, -1]), KL_FLOOR));
    return tf.sum<tf.Tensor1D>(tf.mul(tf.reshape(divergence, weights.shape), weights), 1);
  });
}

/** Σₖ πₖ · FIₖ (Eq. 13): two of `[batch, heads]` to `[batch]`. */
export function fisherRegularizer(fisher: tf.Tensor, weights: tf.Tensor): tf.Tensor1D {
  checkShapes({ fisher: [fisher, 'batch', 'heads'], weights: [weights, 'batch', 'heads'] });
  return tf.tidy(() => tf.sum<tf.Tensor1D>(tf.mul(fisher, weights), 1));
}

/** softplus(clip(E, ±limit)), which lowers the energy of training rows (Eq. 14), `[batch]`. */
export function familiarEnergyLoss(energy: tf.Tensor, limit = 10): tf.Tensor1D {
  checkShapes({ energy: [energy, 'batch'] });
  checkNumber('limit', limit, { above: 0 });
  return tf.tidy(() => softplus(tf.clipByValue(energy, -limit, limit)) as tf.Tensor1D);
}

/** softplus(margin − E), which raises the energy of outliers (the last term of Eq. 14), `[batch]`. */
export function outlierEnergyLoss(energy: tf.Tensor, margin = 1): tf.Tensor1D {
  checkShapes({ energy: [energy, 'batch'] });
  checkNumber('margin', margin);
  return tf.tidy(() => softplus(tf.sub(margin, energy)) as tf.Tensor1D);
}

/** H(p̂) in nats, `[batch]`. Eq. 15 adds it for training rows, and subtracts it for outliers. */
export function gatedEntropy(probabilities: tf.Tensor): tf.Tensor1D {
  checkShapes({ probabilities: [probabilities, 'batch', 'classes'] });
  return tf.tidy(() =>
    tf.neg(tf.sum<tf.Tensor1D>(tf.mul(probabilities, tf.log(tf.add(probabilities, TINY))), 1)),
  );
}
