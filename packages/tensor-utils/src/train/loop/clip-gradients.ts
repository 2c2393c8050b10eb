import * as tf from '@tensorflow/tfjs-core';
import { pure } from '../../backend/shared/fused.ts';
import { checkNumber } from '../../core/checks/options.ts';
import type { NamedTensors } from '../../nn/base/module.ts';

const clip = pure((maxNorm, ...gradients) => {
  const norm = tf.sqrt(tf.addN(gradients.map((gradient) => tf.tidy(() => tf.sum(tf.square(gradient))))));
  const factor = tf.minimum(tf.div(maxNorm, tf.add(norm, 1e-6)), 1);
  return gradients.map((gradient) => tf.mul(gradient, factor));
});

/** Scales all gradients by one factor, so that their joint L2 norm is at most `maxNorm`. It reads nothing back. */
export function clipGradients(gradients: NamedTensors, maxNorm: number): NamedTensors {
  checkNumber('maxNorm', maxNorm, { above: 0 });
  const paths = Object.keys(gradients);
  if (paths.length === 0) return {};
  const clipped = tf.tidy(() => clip(tf.scalar(maxNorm), ...Object.values(gradients)));
  return Object.fromEntries(paths.map((path, i) => [path, clipped[i]]));
}
