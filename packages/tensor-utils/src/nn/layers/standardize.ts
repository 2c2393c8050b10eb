import * as tf from '@tensorflow/tfjs-core';
import { checkNumber } from '../../core/checks/options.ts';
import type { Layer } from '../base/module.ts';
import { lambda } from './lambda.ts';

/** (x − mean) / deviation with fixed constants: one number, or one for each channel. */
export function standardize(mean: number | readonly number[], deviation: number | readonly number[]): Layer {
  const centre = [mean].flat().map((value) => checkNumber('mean', value));
  const gain = [deviation].flat().map((value) => 1 / checkNumber('deviation', value, { above: 0 }));
  return lambda((x) => {
    if (x.rank !== 4 || x.shape[3] !== Math.max(centre.length, gain.length))
      return tf.mul(tf.sub(x, centre), gain);
    // Engines repeat a whole line of pixels several times as fast as they repeat one pixel.
    const [, , width, channels] = x.shape as number[];
    const line = (values: number[]) =>
      tf.tensor2d(
        new Float32Array(width * channels).map((_, i) => values[i % values.length]),
        [width, channels],
      );
    return tf.mul(tf.sub(x, line(centre)), line(gain));
  });
}
