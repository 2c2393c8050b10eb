import * as tf from '@tensorflow/tfjs-core';
import { checkNumber } from '../../core/checks/options.ts';
import type { Layer } from '../base/module.ts';
import { lambda } from './lambda.ts';

/** (x − mean) / deviation with fixed constants: one number, or one for each channel. */
export function standardize(mean: number | readonly number[], deviation: number | readonly number[]): Layer {
  const centre = [mean].flat().map((value) => checkNumber('mean', value));
  const gain = [deviation].flat().map((value) => 1 / checkNumber('deviation', value, { above: 0 }));
  return lambda((x) => tf.mul(tf.sub(x, centre), gain));
}
