import * as tf from '@tensorflow/tfjs-core';
import { softmax } from '@uq/tensor-utils';

/** The values of a survey's column at a batch's rows. */
export function column(values: ArrayLike<number>, indices: Int32Array): number[] {
  return Array.from(indices, (row) => values[row]);
}

/** A batch's rows of a flat `[rows, width]` table. */
export function rowsOf(table: Float32Array, width: number, indices: Int32Array): tf.Tensor2D {
  const values = new Float32Array(indices.length * width);
  for (const [i, row] of indices.entries())
    values.set(table.subarray(row * width, (row + 1) * width), i * width);
  return tf.tensor2d(values, [indices.length, width]);
}

/** The softmax of each row. */
export function probabilitiesOf(logits: readonly Float32Array[]): Float64Array[] {
  return logits.map((row) => softmax(row));
}

/** For each class, the mean of the vectors under `weight`, or zeros if it has none. */
export function classMeans(
  vectors: readonly ArrayLike<number>[],
  classes: number,
  weight: (row: number, label: number) => number,
): number[][] {
  return Array.from({ length: classes }, (_, label) => {
    const sum = new Array<number>(vectors[0].length).fill(0);
    let total = 0;
    for (const [row, vector] of vectors.entries()) {
      const share = weight(row, label);
      total += share;
      if (share > 0) for (let i = 0; i < sum.length; i++) sum[i] += share * vector[i];
    }
    return sum.map((value) => value / (total || 1));
  });
}
