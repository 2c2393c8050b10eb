import * as tf from '@tensorflow/tfjs-core';
import { stackRows } from '@uq/tensor-utils/nn';
import { unitRows } from './rows.ts';

const CHUNK = 256;

/** Each row's `count` nearest rows by cosine, nearest first, itself included. Memory grows with the rows, not their square. */
export async function nearestNeighbours(features: Float32Array[], count: number): Promise<number[][]> {
  const unit = tf.tidy(() => unitRows(stackRows(features)));
  const neighbours: number[][] = [];
  try {
    for (let start = 0; start < features.length; start += CHUNK) {
      const rows = Math.min(CHUNK, features.length - start);
      const nearest = tf.tidy(
        () => tf.topk(tf.matMul(tf.slice(unit, start, rows), unit, false, true), count).indices,
      );
      neighbours.push(...((await nearest.array()) as number[][]));
      nearest.dispose();
    }
    return neighbours;
  } finally {
    unit.dispose();
  }
}
