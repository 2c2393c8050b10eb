import * as tf from '@tensorflow/tfjs-core';
import { checkNumber } from '../../core/checks/options.ts';
import type { NamedTensors } from '../../nn/base/module.ts';

/** Scales all gradients by one factor, so that their joint L2 norm is at most `maxNorm`. It reads nothing back. */
export function clipGradients(gradients: NamedTensors, maxNorm: number): NamedTensors {
  checkNumber('maxNorm', maxNorm, { above: 0 });
  const entries = Object.entries(gradients);
  if (entries.length === 0) return {};
  return tf.tidy(() => {
    const norm = tf.sqrt(tf.addN(entries.map(([, gradient]) => tf.sum(tf.square(gradient)))));
    const factor = tf.minimum(tf.div(maxNorm, tf.add(norm, 1e-6)), 1);
    return Object.fromEntries(entries.map(([path, gradient]) => [path, tf.mul(gradient, factor)]));
  });
}
