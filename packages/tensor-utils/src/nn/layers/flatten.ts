import * as tf from '@tensorflow/tfjs-core';
import { checkKeys } from '../../core/checks/options.ts';
import type { Layer } from '../base/module.ts';
import { lambda } from './lambda.ts';

/** `[batch, …]` as `[batch, values]`. */
export function flattenRows(x: tf.Tensor): tf.Tensor2D {
  return (x.rank === 2 ? x : tf.reshape(x, [x.shape[0], -1])) as tf.Tensor2D;
}

/** Flattens each row. `channelsFirst` orders an image's values as PyTorch does, for dense weights trained there. */
export function flatten(options: { channelsFirst?: boolean } = {}): Layer {
  checkKeys('flatten options', options, ['channelsFirst']);
  return lambda((x) =>
    flattenRows(options.channelsFirst && x.rank === 4 ? tf.transpose(x, [0, 3, 1, 2]) : x),
  );
}
