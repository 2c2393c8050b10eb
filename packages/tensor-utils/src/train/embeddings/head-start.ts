import * as tf from '@tensorflow/tfjs-core';
import type { Random } from '../../core/sampling/random.ts';
import type { Parameter } from '../../nn/base/parameter.ts';
import type { LinearProbe } from '../../regression/linear-probe.ts';

/** What a method did to start its head from a {@link LinearProbe}. */
export interface HeadStart {
  /** The parameters that it set. The method's own loss then moves them only a little. */
  parameters: Parameter[];
  /** Turns the head's logits z into gain · z + shift, to take back what training did to their calibration. */
  rescale(gain: number, shift: number): void;
}

/** Gives a layer whose logits are linear in `weight` and `bias` the probe's values. */
export function startLinear(
  { weight, bias }: { weight: Parameter; bias?: Parameter },
  probe: Pick<LinearProbe, 'weights' | 'bias'>,
): HeadStart {
  weight.assign(probe.weights);
  bias?.assign(probe.bias);
  return {
    parameters: bias ? [weight, bias] : [weight],
    rescale: (gain, shift) =>
      tf.tidy(() => {
        weight.assign(tf.mul(weight.variable, gain));
        bias?.assign(tf.add(tf.mul(bias.variable, gain), shift));
      }),
  };
}

/**
 * The values with noise of a tenth of their typical size, for copies that would otherwise get the same gradients for ever.
 *
 * @internal
 */
export function jittered(values: Float32Array, random: Random): Float32Array {
  const bound = (Math.sqrt(3) * typicalSize(values)) / 10;
  return values.map((value) => value + bound * (2 * random.uniform() - 1));
}

/** The root mean square. */
export function typicalSize(values: Float32Array): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}
