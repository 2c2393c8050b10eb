import * as tf from '@tensorflow/tfjs-core';
import { checkShapes } from '@uq/tensor-utils/nn';
import { checkMixture, type Mixture } from './mixture.ts';

/**
 * The classifier's outputs yᵢ = Σⱼ ηᵢⱼ aᵢⱼ · z (Eq. 2): a dense layer whose rows are the classes' means.
 *
 * @param features - z, `[batch, M]`.
 * @returns `[batch, C]`.
 */
export function mixtureLogits(features: tf.Tensor, mixture: Mixture): tf.Tensor2D {
  const { classes, width } = checkMixture(mixture);
  checkShapes({ features: [features, 'batch', width] });
  return tf.tidy(() => {
    const centres = tf.matMul(tf.expandDims(tf.softmax(mixture.mixingLogits), 1), mixture.means);
    const logits = tf.matMul<tf.Tensor2D>(features, tf.reshape(centres, [classes, width]), false, true);
    return mixture.bias ? tf.add<tf.Tensor2D>(logits, mixture.bias) : logits;
  });
}
