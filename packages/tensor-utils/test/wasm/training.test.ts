import * as tf from '@tensorflow/tfjs-core';
import { layers, sequential } from '@tensorflow/tfjs-layers';
import { ensureBackend, useBackend } from '@uq/tensor-utils/backend';
import { beforeEach, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { wasmBase64 } from '../../src/core/wasm/float32.generated.ts';
import { trainSmallNetwork } from './small-network.ts';
import { normal } from './support.ts';

beforeEach(async () => void (await useBackend('wasm')));

it('follows the cpu engine, and repeats itself to the bit', async () => {
  const losses = trainSmallNetwork(30);
  expect(losses[29]).toBeLessThan(losses[0] / 10);
  expect(trainSmallNetwork(30)).toEqual(losses);
  await useBackend('cpu');
  expectClose(losses.slice(0, 10), trainSmallNetwork(10), 1e-4);
});

it('holds no more tensors or heap after 2,000 steps than after 100', () => {
  const { wasm } = tf.backend();
  const usage = new Map();
  trainSmallNetwork(2000, (step) => {
    // A block larger than any gap lands at the top of the heap, so its address shows leaks that the count does not.
    const top = wasm._malloc(2 ** 22);
    wasm._free(top);
    usage.set(step, { top, counts: [tf.memory().numTensors, tf.backend().numDataIds()] });
  });
  expect(usage.get(2000).counts).toEqual(usage.get(100).counts);
  expect(usage.get(2000).top - usage.get(100).top).toBeLessThan(16_000);
});

it("fits a user's LayersModel with a separable convolution and both norms", async () => {
  const seeded = { className: 'GlorotUniform', config: { seed: 1 } };
  const model = sequential({
    layers: [
      layers.conv2d({
        inputShape: [8, 8, 1],
        filters: 6,
        kernelSize: 3,
        activation: 'relu',
        kernelInitializer: seeded,
      }),
      layers.batchNormalization(),
      layers.separableConv2d({
        filters: 6,
        kernelSize: 3,
        depthMultiplier: 2,
        depthwiseInitializer: seeded,
        pointwiseInitializer: seeded,
      }),
      layers.averagePooling2d({ poolSize: 2 }),
      layers.flatten(),
      layers.layerNormalization(),
      layers.dense({ units: 3, activation: 'softmax', kernelInitializer: seeded }),
    ],
  });
  model.compile({ optimizer: tf.train.adam(0.02), loss: 'categoricalCrossentropy' });
  const labels = tf.oneHot([0, 1, 2, 0, 1, 2, 0, 1, 2], 3);
  const { history } = await model.fit(normal([9, 8, 8, 1], 1), labels, {
    epochs: 30,
    shuffle: false,
    verbose: 0,
  });
  expect(history.loss[29]).toBeLessThan(history.loss[0] / 10);
});

it('reports a full heap, from our kernels and stock ones, and goes on working', () => {
  const [kept, tall] = [tf.tensor1d([1, 2, 3]), tf.ones([40_000, 1])];
  const full = uqError('LIMIT_EXCEEDED', /no room for another \d+ MB/);
  expect(() => tf.matMul(tall, tall, false, true)).toThrow(full);
  expect(() => tf.fill([2 ** 30 - 1000], 1)).toThrow(full);
  expect(tf.sum(kept).arraySync()).toBe(6);
});

it("writes nothing into the engine's memory as it loads", async () => {
  const memory = new WebAssembly.Memory({ initial: 4 });
  await WebAssembly.instantiate(Buffer.from(wasmBase64, 'base64'), { env: { memory } });
  expect(new Uint8Array(memory.buffer).some(Boolean)).toBe(false);
});

it('gives its kernels back to a backend that was removed and made again', async () => {
  const factory = tf.findBackendFactory('wasm');
  tf.removeBackend('wasm');
  tf.registerBackend('wasm', factory);
  await tf.setBackend('wasm');
  // The stock backend lacks this kernel.
  const sums = () => tf.tidy(() => tf.unsortedSegmentSum([1, 2, 3], [0, 1, 0], 2).arraySync());
  expect(sums).toThrow(uqError('BACKEND_UNAVAILABLE', /useBackend/));
  await ensureBackend();
  expect(sums()).toEqual([4, 2]);
});
