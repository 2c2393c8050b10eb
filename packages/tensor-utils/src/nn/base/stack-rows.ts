import * as tf from '@tensorflow/tfjs-core';

/**
 * Rows on the host as one tensor. Unlike `tf.tensor`, it does not visit the numbers one by one.
 *
 * @internal
 */
export function stackRows(rows: readonly Float32Array[]): tf.Tensor2D {
  const values = new Float32Array(rows.length * rows[0].length);
  for (const [i, row] of rows.entries()) values.set(row, i * row.length);
  return tf.tensor2d(values, [rows.length, rows[0].length]);
}
