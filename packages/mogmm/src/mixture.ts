import * as tf from '@tensorflow/tfjs-core';
import { checkNumber, describeValue, readVector, UqError, type VectorInput } from '@uq/tensor-utils';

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
}

/** Throws unless `tensor` is a tensor of this shape. A string in `shape` stands for any size. */
export function checkShape(name: string, tensor: unknown, shape: readonly (number | string)[]): void {
  const wanted = `[${shape.join(', ')}]`;
  if (!(tensor instanceof tf.Tensor)) {
    throw new UqError(
      'INVALID_INPUT',
      `${name} is ${describeValue(tensor)}. Give a tensor of shape ${wanted}.`,
    );
  }
  const fits = (size: number | string, axis: number): boolean =>
    typeof size === 'string' || size === tensor.shape[axis];
  if (tensor.rank === shape.length && shape.every(fits)) return;
  throw new UqError('SHAPE_MISMATCH', `${name} has the shape [${tensor.shape.join(', ')}]. Give ${wanted}.`);
}

/** Checks that the mixture's tensors fit together, and returns C, K and M. */
export function checkMixture(mixture: Mixture): { classes: number; components: number; width: number } {
  checkShape('mixture.means', mixture?.means, ['classes', 'components', 'width']);
  const [classes, components, width] = mixture.means.shape;
  checkShape('mixture.logVariances', mixture.logVariances, [classes, components, width]);
  checkShape('mixture.mixingLogits', mixture.mixingLogits, [classes, components]);
  checkShape('mixture.priors', mixture.priors, [classes]);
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
  const total = checkNumber(
    'The sum of classCounts',
    counts.reduce((sum, count) => sum + count),
    { above: 0 },
  );
  return counts.map((count) => count / total);
}
