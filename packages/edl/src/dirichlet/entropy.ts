// Total uncertainty and its two parts, in nats. `alpha` is `[batch, classes]`, S = Σα, and each result is `[batch]`.
import * as tf from '@tensorflow/tfjs-core';
import { digamma } from '@uq/tensor-utils/nn';
import { dirichletMean } from './opinion.ts';

/** Total uncertainty: the entropy of the mean, −Σ p ln p with p = α / S. `[batch, classes]` to `[batch]`. */
export function predictiveEntropy(alpha: tf.Tensor): tf.Tensor1D {
  return tf.tidy(() => {
    const mean = dirichletMean(alpha);
    return tf.neg(tf.sum<tf.Tensor1D>(tf.mul(mean, tf.log(mean)), 1));
  });
}

/** Aleatoric uncertainty: E[H(p)] = Σ (α / S)(ψ(S + 1) − ψ(α + 1)). `[batch, classes]` to `[batch]`. */
export function expectedEntropy(alpha: tf.Tensor): tf.Tensor1D {
  return tf.tidy(() => {
    const mean = dirichletMean(alpha);
    const gap = tf.sub(digamma(tf.add(tf.sum(alpha, 1, true), 1)), digamma(tf.add(alpha, 1)));
    return tf.sum<tf.Tensor1D>(tf.mul(mean, gap), 1);
  });
}

/** Epistemic uncertainty: {@link predictiveEntropy} less {@link expectedEntropy}. `[batch, classes]` to `[batch]`. */
export function mutualInformation(alpha: tf.Tensor): tf.Tensor1D {
  return tf.tidy(() => tf.relu(tf.sub<tf.Tensor1D>(predictiveEntropy(alpha), expectedEntropy(alpha))));
}
