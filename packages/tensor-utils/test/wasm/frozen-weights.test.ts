// A plain tensor is never packed, and other tests compare its products with float64 loops. So it is the reference here.
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { heap } from '../../src/backend/wasm/heap.ts';
import { normal, onCpu } from './support.ts';

beforeAll(async () => {
  await useBackend('cpu');
  await useBackend('wasm');
});

describe.each([
  ['a dense layer', [3, 500], [500, 264], (x, w) => tf.matMul(x, w)],
  ['a strided convolution', [1, 6, 6, 120], [3, 3, 120, 136], (x, w) => tf.conv2d(x, w, 2, 'same')],
  ['a Winograd convolution', [1, 7, 7, 120], [3, 3, 120, 136], (x, w) => tf.conv2d(x, w, 1, 'same')],
])('the packed weights of %s', (_, inputShape, weightShape, apply) => {
  function expectSameBits(weights, seed) {
    const x = normal(inputShape, 0);
    const expected = apply(x, normal(weightShape, seed)).dataSync().join();
    for (let use = 0; use < 6; use++) expect(apply(x, weights).dataSync().join() === expected).toBe(true);
  }

  it('give the same bits, also after an assignment and after a visit to another engine', () => {
    const packing = vi.spyOn(heap, 'companion');
    const weights = tf.variable(normal(weightShape, 1));
    tf.tidy(() => expectSameBits(weights, 1));
    expect(packing).toHaveBeenCalled();
    packing.mockRestore();

    tf.tidy(() => weights.assign(normal(weightShape, 2)));
    tf.tidy(() => expectSameBits(weights, 2));
    onCpu(() => tf.neg(weights).dataSync());
    tf.tidy(() => expectSameBits(weights, 2));
    weights.dispose();
  });

  it('are freed with their variable', () => {
    const [x, values] = [normal(inputShape, 0), normal(weightShape, 1)];
    const packing = vi.spyOn(heap, 'companion');
    for (let round = 0; round < 30; round++) {
      const weights = tf.tidy(() => tf.variable(tf.neg(values)));
      for (let use = 0; use < 4; use++) apply(x, weights).dispose();
      weights.dispose();
    }
    // Copies that were kept would each have an address of their own.
    expect(packing).toHaveBeenCalledTimes(30);
    expect(new Set(packing.mock.results.map(({ value }) => value)).size).toBeLessThan(10);
    packing.mockRestore();
  });
});
