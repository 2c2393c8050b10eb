import * as tf from '@tensorflow/tfjs-core';
import type { Random } from '@uq/tensor-utils';
import type { Dense, Parameter, Sequential } from '@uq/tensor-utils/nn';
import { type HeadStart, jittered, type LinearProbe } from '@uq/tensor-utils/train';
import type { GemHead } from './gem-head.ts';

/** What spectral normalisation divides the layer's weight by; 1 without it. */
function divisorOf(layer: Dense): tf.Tensor {
  layer.spectral?.settle(layer.weight);
  const size = (weight: tf.Tensor): tf.Tensor => tf.add(tf.sum(tf.abs(weight)), 1e-30);
  return tf.div(size(layer.weight.variable), size(layer.effectiveWeight({})));
}

/**
 * Gives each of the evidential heads, which must be linear, the probe's logits and a little noise of its own.
 * Spectral normalisation takes a weight's size away, so the temperature carries it.
 *
 * @param length - What `represent` divides a typical row by.
 */
export function startHeads(
  { heads, logTemperature }: GemHead,
  probe: LinearProbe,
  length: number,
  random: Random,
): HeadStart {
  const layers = heads.map((head) => (head as Sequential).layers[0] as Dense);
  for (const { weight } of layers) weight.assign(jittered(probe.weights, random));
  tf.tidy(() => {
    const sharpness = tf.mul(tf.mean(tf.stack(layers.map(divisorOf))), length);
    logTemperature.assign(tf.reshape(tf.neg(tf.log(sharpness)), [1]));
    for (const { bias } of layers) bias?.assign(tf.div(probe.bias, sharpness));
  });
  const parameters = [logTemperature, ...layers.flatMap(({ weight, bias }) => [weight, bias as Parameter])];
  // The level of its logits is that of the evidence, which ρ sets and the probabilities ignore.
  const rescale = (gain: number): void =>
    tf.tidy(() => logTemperature.assign(tf.sub(logTemperature.variable, Math.log(gain))));
  return { parameters, rescale };
}
