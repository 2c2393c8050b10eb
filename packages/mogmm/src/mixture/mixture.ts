import * as tf from '@tensorflow/tfjs-core';
import { checkNumber, readVector, type VectorInput } from '@uq/tensor-utils';
import { checkShapes } from '@uq/tensor-utils/nn';

/** The parameters of DS-UI's Eq. 1, for C classes of K diagonal Gaussians in M dimensions. */
export interface Mixture {
  /** a, `[C, K, M]`. */
  means: tf.Tensor;
  /** ln b, `[C, K, M]`. */
  logVariances: tf.Tensor;
  /** η̃, `[C, K]`. The mixing weights η are their softmax. */
  mixingLogits: tf.Tensor;
  /** ω, `[C]`: each class's share of the training rows. */
  priors: tf.Tensor;
  /** Added to the classifier's logits, `[C]`. The paper has none: its backbone can make up for that. */
  bias?: tf.Tensor;
}

/** Checks that the mixture's tensors fit together, and returns C, K and M. */
export function checkMixture(mixture: Mixture): { classes: number; components: number; width: number } {
  checkShapes({
    'mixture.means': [mixture?.means, 'classes', 'components', 'width'],
    'mixture.logVariances': [mixture?.logVariances, 'classes', 'components', 'width'],
    'mixture.mixingLogits': [mixture?.mixingLogits, 'classes', 'components'],
    'mixture.priors': [mixture?.priors, 'classes'],
    ...(mixture?.bias && { 'mixture.bias': [mixture.bias, 'classes'] as const }),
  });
  const [classes, components, width] = mixture.means.shape;
  return { classes, components, width };
}

/** K, which is the paper's 8 by default. */
export function readComponents(components = 8): number {
  return checkNumber('components', components, { integer: true, min: 1 });
}

/** ω from each class's number of rows. */
export function priorsFromCounts(classCounts: VectorInput, classes: number): number[] {
  const counts = Array.from(readVector(classCounts, 'classCounts', classes), (count, i) =>
    checkNumber(`classCounts[${i}]`, count, { min: 0 }),
  );
  const total = counts.reduce((sum, count) => sum + count);
  checkNumber('The sum of classCounts', total, { above: 0 });
  return counts.map((count) => count / total);
}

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
