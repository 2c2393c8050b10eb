import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import type { ForwardContext } from '../base/parameter.ts';
import { AFFINE_KEYS, Affine, type AffineOptions } from './affine.ts';
import { checkWidth } from './check-input.ts';

/** x · weight + bias over the last axis of `x`. */
export function linear(x: tf.Tensor, weight: tf.Tensor, bias?: tf.Tensor): tf.Tensor {
  const [inputs, outputs] = weight.shape;
  const product = tf.matMul(x.rank === 2 ? x : tf.reshape(x, [-1, inputs]), weight);
  const rows = bias ? tf.add(product, bias) : product;
  return x.rank === 2 ? rows : tf.reshape(rows, [...x.shape.slice(0, -1), outputs]);
}

/** A fully connected layer. Its weight is `[inputs, outputs]`. */
export class Dense extends Affine {
  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    checkWidth('dense', x, this.weight.shape[0]);
    return linear(x, this.effectiveWeight(context), this.bias?.read(context));
  }
}

/**
 * `[batch, …, inputs]` to `[batch, …, outputs]`.
 *
 * @example
 * ```js
 * import { dense } from '@uq/tensor-utils/nn';
 * console.log(dense(64, 10).weight.shape); // [64, 10]
 * ```
 */
export function dense(inputs: number, outputs: number, options: AffineOptions = {}): Dense {
  checkKeys('dense options', options, AFFINE_KEYS);
  checkNumber('inputs', inputs, { integer: true, min: 1 });
  checkNumber('outputs', outputs, { integer: true, min: 1 });
  return new Dense([inputs, outputs], [1, 0], options);
}
