import * as tf from '@tensorflow/tfjs-core';
import { checkFiniteRow } from '@uq/tensor-utils';
import { type Inputs, readRows } from '@uq/tensor-utils/train';

const BATCH = 128;

/** Each row of each tensor that `compute` makes of the inputs. A value that is not finite is an error. */
export async function readInBatches(
  inputs: Inputs,
  compute: (batch: tf.Tensor) => Record<string, tf.Tensor>,
): Promise<Record<string, Float32Array>[]> {
  const source = await readRows(inputs);
  const rows = Array.from({ length: source.rows }, (): Record<string, Float32Array> => ({}));
  for (let start = 0; start < rows.length; start += BATCH) {
    const indices = Int32Array.from({ length: Math.min(BATCH, rows.length - start) }, (_, i) => start + i);
    const values = await source.read(indices);
    const tensors = tf.tidy(() => compute(tf.tensor(values, [indices.length, ...source.rowShape])));
    try {
      for (const [name, tensor] of Object.entries(tensors)) {
        const flat = new Float32Array(await tensor.data());
        const width = flat.length / indices.length;
        for (const [i, row] of indices.entries()) {
          rows[row][name] = flat.subarray(i * width, (i + 1) * width);
          checkFiniteRow(rows[row][name], row, name);
        }
      }
    } finally {
      tf.dispose(tensors);
    }
  }
  return rows;
}
