import * as tf from '@tensorflow/tfjs-core';
import { checkShapes } from './base/check-shapes.ts';

const LOWEST = -3e38;

/** ln softmax over the last axis. It is finite even at a logit of -Infinity, so that a product with 0 is 0. */
export function logSoftmax<T extends tf.Tensor>(logits: T): T {
  return tf.customGrad((_, save) => {
    const shifted = tf.maximum(tf.sub(logits, tf.max(logits, -1, true)), LOWEST);
    const value = tf.sub(shifted, tf.log(tf.sum(tf.exp(shifted), -1, true)));
    (save as tf.GradSaveFunc)([value]);
    const gradFunc = (dy: tf.Tensor, [saved]: tf.Tensor[]): tf.Tensor =>
      tf.sub(dy, tf.mul(tf.exp(saved), tf.sum(dy, -1, true)));
    return { value, gradFunc };
  })(logits) as T;
}

/**
 * −Σ targets · ln softmax(logits), for each row.
 *
 * @param logits - `[batch, classes]`.
 * @param targets - One-hot or soft labels, `[batch, classes]`.
 * @returns `[batch]`.
 */
export function crossEntropy(logits: tf.Tensor, targets: tf.Tensor): tf.Tensor1D {
  checkShapes({
    logits: [logits, 'batch', 'classes'],
    'targets (see oneHot)': [targets, 'batch', 'classes'],
  });
  return tf.tidy(() => tf.neg(tf.sum<tf.Tensor1D>(tf.mul(logSoftmax(logits), targets), 1)));
}
