import * as tf from '@tensorflow/tfjs-core';
import { gatherRows } from '../../shared/gather-rows.ts';

/** A batch's rows of a flat `[rows, width]` table. */
export function rowsOf(table: Float32Array, width: number, indices: Int32Array): tf.Tensor2D {
  return tf.tensor2d(gatherRows(table, width, indices), [indices.length, width]);
}

/** Each row of `[batch, width]` at length 1. A row of zeros stays so. */
export function unitRows(x: tf.Tensor): tf.Tensor {
  return tf.mul(x, tf.rsqrt(tf.add(tf.sum(tf.square(x), 1, true), 1e-12)));
}
