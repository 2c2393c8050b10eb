import * as tf from '@tensorflow/tfjs-core';
import { inferenceSteps } from '../../backend/shared/fused.ts';
import { checkChoice, checkKeys, checkNumber } from '../../core/checks/options.ts';
import type { Layer } from '../base/module.ts';
import { lambda } from './lambda.ts';

/** max(x, 0). */
export function relu(): Layer {
  return lambda((x) => tf.relu(x));
}

/** x above 0, and `slope · x` below. */
export function leakyRelu(slope = 0.01): Layer {
  checkNumber('slope', slope);
  return lambda((x) => tf.leakyRelu(x, slope));
}

/** x · Φ(x), exactly or in its tanh approximation. */
export function gelu(options: { approximate?: 'none' | 'tanh' } = {}): Layer {
  checkKeys('gelu options', options, ['approximate']);
  const exact = checkChoice('approximate', options.approximate ?? 'none', ['none', 'tanh']) === 'none';
  const normalCdf = (x: tf.Tensor) => tf.add(tf.mul(tf.erf(tf.mul(x, Math.SQRT1_2)), 0.5), 0.5);
  if (exact) return lambda((x) => inferenceSteps()?.gelu(x) ?? tf.mul(x, normalCdf(x)));
  // (1 + tanh u) / 2 is sigmoid(2u).
  const gain = 2 * Math.sqrt(2 / Math.PI);
  return lambda((x) => tf.mul(x, tf.sigmoid(tf.mul(x, tf.add(tf.mul(tf.square(x), 0.044715 * gain), gain)))));
}

/** x · sigmoid(x). */
export function silu(): Layer {
  return lambda((x) => tf.mul(x, tf.sigmoid(x)));
}

/** The hyperbolic tangent. */
export function tanh(): Layer {
  return lambda((x) => tf.tanh(x));
}

/** 1 / (1 + e⁻ˣ). */
export function sigmoid(): Layer {
  return lambda((x) => tf.sigmoid(x));
}
