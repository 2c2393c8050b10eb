import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { checkNumber } from '../../core/checks/options.ts';
import type { Layer } from '../base/module.ts';
import type { ForwardContext } from '../base/parameter.ts';
import { lambda } from './lambda.ts';

/** A hashed counter in place of a call to the generator for each value, and no branch: masks can be large. */
function drawMask(size: number, rate: number, seed: number): Float32Array {
  const mask = new Float32Array(size);
  const threshold = Math.floor(rate * 2 ** 31) | 0;
  const gain = 1 / (1 - rate);
  let counter = seed | 0;
  for (let i = 0; i < size; i++) {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    mask[i] = gain * ((threshold - 1 - (bits >>> 1)) >>> 31);
  }
  return mask;
}

/** Applies dropout if the context asks for it. The mask has the shape `shape`, and is broadcast. */
export function applyDropout(
  x: tf.Tensor,
  rate: number,
  context: ForwardContext,
  shape = x.shape,
): tf.Tensor {
  if (rate === 0 || !(context.dropout ?? context.training)) return x;
  if (!context.random) {
    throw new UqError('INVALID_OPTION', 'Dropout needs context.random. Give { random: createRandom(seed) }.');
  }
  const mask = drawMask(tf.util.sizeFromShape(shape), rate, context.random.integer(2 ** 32));
  return tf.mul(x, tf.tensor(mask, shape));
}

/** Zeroes each value with probability `rate` and scales the rest by 1 / (1 − rate). Every pass has a new mask. */
export function dropout(rate = 0.5): Layer {
  checkNumber('rate', rate, { min: 0, below: 1 });
  return lambda((x, context) => applyDropout(x, rate, context));
}
