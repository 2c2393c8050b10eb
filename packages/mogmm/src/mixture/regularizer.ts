import * as tf from '@tensorflow/tfjs-core';
import { checkChoice, checkKeys } from '@uq/tensor-utils';
import { logSoftmax } from '@uq/tensor-utils/nn';
import { checkMixture, type Mixture } from './mixture.ts';

/** Options of {@link mixtureRegularizer}. */
export interface RegularizerOptions {
  /** `'generalized'`, the default, has ω* = ω and η* = η. `'kl'`, the plain KL divergence, has both at 1. */
  form?: 'generalized' | 'kl';
}

/** KL(N(a, b) ‖ N(0, I)) of each component, `[C, K]`. The closed-form gradient keeps no `[C, K, M]` temporary. */
function standardNormalKl(means: tf.Tensor, logVariances: tf.Tensor): tf.Tensor {
  return tf.customGrad((...given) => {
    (given[2] as tf.GradSaveFunc)([means, logVariances]);
    const spread = tf.tidy(() => tf.sum(tf.sub(tf.sub(tf.exp(logVariances), 1), logVariances), 2));
    const value = tf.tidy(() => tf.mul(tf.add(tf.sum(tf.square(means), 2), spread), 0.5));
    const gradFunc = (dy: tf.Tensor, [a, logB]: tf.Tensor[]): tf.Tensor[] =>
      tf.tidy(() => {
        const each = tf.expandDims(dy, 2);
        return [tf.mul(a, each), tf.mul(tf.sub(tf.exp(logB), 1), tf.mul(each, 0.5))];
      });
    return { value, gradFunc };
  })(means, logVariances);
}

/**
 * Eq. 7: Σᵢ ωᵢ* Σⱼ [ηᵢⱼ ln(ηᵢⱼ K) + ηᵢⱼ* / 2 · Σₘ (bᵢⱼₘ + aᵢⱼₘ² − ln bᵢⱼₘ − 1)].
 *
 * @returns A scalar, which is 0 for standard normal components of equal weight.
 */
export function mixtureRegularizer(mixture: Mixture, options: RegularizerOptions = {}): tf.Scalar {
  checkKeys('options', options, ['form']);
  const plain = checkChoice('form', options.form ?? 'generalized', ['generalized', 'kl']) === 'kl';
  const { components } = checkMixture(mixture);
  const { means, logVariances, mixingLogits, priors } = mixture;
  return tf.tidy(() => {
    const gaussianKl = standardNormalKl(means, logVariances);
    const logWeights = logSoftmax(mixingLogits);
    const weights = tf.exp(logWeights);
    const weightKl = tf.mul(weights, tf.add(logWeights, Math.log(components)));
    if (plain) return tf.sum(tf.add(weightKl, gaussianKl));
    return tf.sum(tf.mul(priors, tf.sum(tf.add(weightKl, tf.mul(weights, gaussianKl)), 1)));
  });
}
