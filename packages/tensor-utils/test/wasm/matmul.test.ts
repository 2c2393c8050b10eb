// Expected values come from a plain float64 loop.
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { between, forAll, indices, normal, place } from './support.ts';

beforeAll(() => useBackend('wasm'));

describe('matMul', () => {
  function check([m, k, n], transposeA, transposeB, aBatch: number[] = [], bBatch: number[] = []) {
    const a = normal([...aBatch, ...(transposeA ? [k, m] : [m, k])], 1);
    const b = normal([...bBatch, ...(transposeB ? [n, k] : [k, n])], 2);
    const [left, right] = [a.dataSync(), b.dataSync()];
    const batch = tf.broadcast_util.assertAndGetBroadcastShape(aBatch, bBatch);
    const expected = indices(batch).flatMap((index) => {
      const [aStart, bStart] = [place(aBatch, index) * m * k, place(bBatch, index) * k * n];
      return indices([m, n]).map(([i, j]) => {
        let sum = 0;
        for (let p = 0; p < k; p++) {
          sum +=
            left[aStart + (transposeA ? p * m + i : i * k + p)] *
            right[bStart + (transposeB ? j * k + p : p * n + j)];
        }
        return sum;
      });
    });
    const product = tf.matMul(a, b, transposeA, transposeB);
    expect(product.shape).toEqual([...batch, m, n]);
    expectClose(product.dataSync(), expected, 1e-4);
  }

  it('multiplies any sizes, transposed and broadcast', () => {
    const sizes = fc.tuple(between(0, 13), between(0, 13), between(0, 19));
    const batch = fc.constantFrom([], [1], [3], [2, 1], [2, 3], [2, 1, 3]);
    forAll(fc.tuple(sizes, fc.boolean(), fc.boolean(), batch, batch), (c) => check(...c), 300);
  });

  it('spans several cache blocks', () => {
    for (const [a, b] of indices([2, 2])) check([7, 771, 261], a === 1, b === 1);
  });

  it('refuses inner sizes that differ', () => {
    expect(() => tf.matMul(tf.ones([2, 3]), tf.ones([4, 2]))).toThrow(
      uqError('SHAPE_MISMATCH', /\[2,3\] by \[4,2\]/),
    );
  });
});
