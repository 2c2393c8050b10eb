import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { type Initializer, normalInitializer } from '../base/initializers.ts';
import { Module } from '../base/module.ts';
import { oneHot } from '../base/one-hot.ts';
import { type ForwardContext, Parameter } from '../base/parameter.ts';

/** A learned vector for each of a few indices, such as classes or domains. */
export class Embedding extends Module {
  constructor(
    /** One row for each index, `[count, width]`. */
    readonly weight: Parameter,
  ) {
    super();
  }

  /**
   * The vector of each index.
   *
   * @param indices - Plain numbers, so that one out of range is an error on every engine.
   * @returns `[indices.length, width]`.
   */
  forward(indices: ArrayLike<number>, context: ForwardContext): tf.Tensor2D {
    // A product, since the gradient of gather is missing or slow on some engines.
    const weight = this.weight.read(context);
    return tf.tidy(() => tf.matMul<tf.Tensor2D>(oneHot(indices, weight.shape[0]), weight));
  }
}

/** A table of `count` vectors, standard normal at first. */
export function embedding(
  count: number,
  width: number,
  options: { weightInitializer?: Initializer } = {},
): Embedding {
  checkKeys('embedding options', options, ['weightInitializer']);
  checkNumber('count', count, { integer: true, min: 1 });
  checkNumber('width', width, { integer: true, min: 1 });
  return new Embedding(new Parameter([count, width], options.weightInitializer ?? normalInitializer(1)));
}
