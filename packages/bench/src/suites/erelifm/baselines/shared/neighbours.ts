import * as tf from '@tensorflow/tfjs-core';
import { unitRows } from './rows.ts';

const CHUNK = 256;

/** Each row's `count` nearest rows by cosine, nearest first, itself included. Memory grows with the rows, not their square. */
export async function nearestNeighbours(features: Float32Array[], count: number): Promise<Int32Array[]> {
  const unit = tf.tidy(() => unitRows(tf.tensor(features)));
  const neighbours: Int32Array[] = [];
  try {
    for (let start = 0; start < features.length; start += CHUNK) {
      const rows = Math.min(CHUNK, features.length - start);
      const nearest = tf.tidy(
        () => tf.topk(tf.matMul(tf.slice(unit, start, rows), unit, false, true), count).indices,
      );
      const flat = Int32Array.from(await nearest.data());
      nearest.dispose();
      for (let row = 0; row < rows; row++) neighbours.push(flat.subarray(row * count, (row + 1) * count));
    }
    return neighbours;
  } finally {
    unit.dispose();
  }
}
