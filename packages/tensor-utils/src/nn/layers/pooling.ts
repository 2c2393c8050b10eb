import * as tf from '@tensorflow/tfjs-core';
import { currentEngine } from '../../backend/shared/engine.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import type { Layer } from '../base/module.ts';
import { checkImages } from './check-input.ts';
import { lambda } from './lambda.ts';
import { padImages } from './pad-images.ts';

/** The options of a pooling layer. */
export interface PoolOptions {
  /** Default: the window's size. */
  stride?: number;
  /** Pixels added to each side, at most half the window. Default 0. */
  padding?: number;
}

function pool(kind: 'maxPool' | 'avgPool', size: number, options: PoolOptions, fill: number): Layer {
  checkKeys(`${kind}2d options`, options, ['stride', 'padding']);
  checkNumber('size', size, { integer: true, min: 1 });
  const stride = checkNumber('stride', options.stride ?? size, { integer: true, min: 1 });
  const padding = checkNumber('padding', options.padding ?? 0, { integer: true, min: 0, max: size / 2 });
  const op = kind === 'maxPool' ? tf.maxPool : tf.avgPool;
  return lambda((x) => {
    checkImages(`${kind}2d`, x, Math.max(1, size - 2 * padding));
    if (kind === 'maxPool' && currentEngine()?.padsWindows)
      return op(x as tf.Tensor4D, size, stride, padding);
    return op(padImages(x, padding, fill), size, stride, 'valid');
  });
}

/** The largest value of each square window. */
export function maxPool2d(size: number, options: PoolOptions = {}): Layer {
  return pool('maxPool', size, options, -3e38);
}

/** The mean of each square window. Padding counts as zeros, as in PyTorch. */
export function avgPool2d(size: number, options: PoolOptions = {}): Layer {
  return pool('avgPool', size, options, 0);
}

/** The mean of each channel: `[batch, height, width, channels]` to `[batch, channels]`. */
export function globalAvgPool2d(): Layer {
  return lambda((x) => {
    checkImages('globalAvgPool2d', x);
    return tf.mean(x, [1, 2]);
  });
}
