import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { conv2d, globalAvgPool2d, relu, sequential } from '@uq/tensor-utils/nn';
import { augmentBatch, readRows, SoftmaxClassifier } from '@uq/tensor-utils/train';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';

beforeAll(() => useBackend('wasm'));

describe('images', () => {
  const shape = [12, 4, 4, 1];
  const labels = Array.from({ length: 12 }, (_, row) => row % 2);
  const bytes = Uint8Array.from({ length: 192 }, (_, i) => 150 * labels[i >> 4] + ((i * 37) % 100));
  const scaled = Float32Array.from(bytes, (byte) => byte / 255);

  async function fit(inputs, options = {}) {
    const model = new SoftmaxClassifier({
      classes: 2,
      backbone: sequential(conv2d(1, 2, 3), relu(), globalAvgPool2d()),
    });
    await model.fit(
      { inputs, labels },
      { epochs: 2, batchSize: 4, augment: { crop: 1, flip: true }, ...options },
    );
    return model;
  }

  it('train alike as bytes, floats, a tensor and a lazy source, and are left unchanged', async () => {
    const copy = scaled.slice();
    const read = async (indices) =>
      Uint8Array.from([...indices].flatMap((row) => [...bytes.subarray(16 * row, 16 * row + 16)]));
    const answer = async (inputs, options = {}) =>
      (await fit(inputs, options)).predict(inputs, { batchSize: 5 });
    const expected = await answer({ data: bytes, shape });
    for (const inputs of [
      { data: scaled, dims: shape },
      tf.tensor(scaled, shape),
      { rows: 12, rowShape: [4, 4, 1], read },
    ]) {
      expect(await answer(inputs)).toEqual(expected);
    }
    expect(await answer({ data: scaled, shape }, { augment: (values) => values.fill(0) })).not.toEqual(
      expected,
    );
    expect(scaled).toEqual(copy);
  });

  it('are refused as unscaled pixels after training on bytes', async () => {
    const model = await fit({ data: bytes, shape });
    await expect(model.predict({ data: Array.from(bytes), shape })).rejects.toThrow(
      uqError('INVALID_INPUT', /255/),
    );
    expect(await model.predict({ data: scaled, shape })).toEqual(await model.predict({ data: bytes, shape }));
  });

  it('are not predicted under a signal that could never fire', async () => {
    const model = await fit({ data: bytes, shape });
    await expect(model.predict({ data: bytes, shape }, { signal: new AbortController() })).rejects.toThrow(
      uqError('INVALID_OPTION', /controller.signal/),
    );
  });

  it('get a clear error in the wrong layout', async () => {
    await expect(fit({ data: bytes, shape: [12, 1, 4, 4] })).rejects.toThrow(
      uqError('SHAPE_MISMATCH', /height, width, channels/),
    );
  });
});

it('names the row of a bad value, and a source that returns too few', async () => {
  const read = async (inputs) => (await readRows(inputs)).read(Int32Array.of(1));
  await expect(read([[0], [1e39]])).rejects.toThrow(uqError('NON_FINITE', /row 1, column 0/));
  await expect(read({ rows: 2, rowShape: [2], read: () => [0, NaN] })).rejects.toThrow(
    uqError('NON_FINITE', /row 1, column 1/),
  );
  await expect(read({ rows: 2, rowShape: [2], read: () => [0] })).rejects.toThrow(
    uqError('SHAPE_MISMATCH', /2 values/),
  );
  await expect(read([[0], ['1']])).rejects.toThrow(uqError('INVALID_INPUT', /row 1, column 0/));
  await expect(read([1, 2])).rejects.toThrow(uqError('INVALID_INPUT', /\[row\]/));
});

it('crops and flips to every window of the padded image, and to nothing else', () => {
  const image = tf.reshape(tf.range(1, 25), [3, 4, 2]);
  const padded = tf.pad(image, [
    [1, 1],
    [1, 1],
    [0, 0],
  ]);
  const windows = [0, 1, 2].flatMap((y) => [0, 1, 2].map((x) => tf.slice(padded, [y, x, 0], [3, 4, 2])));
  const expected = windows
    .flatMap((window) => [window, tf.reverse(window, 1)])
    .map((window) => window.dataSync().join());
  const batch = Float32Array.from({ length: 24 * 200 }, (_, i) => 1 + (i % 24));
  const result = augmentBatch(batch, [3, 4, 2], { crop: 1, flip: true }, createRandom(0));
  const seen = Array.from({ length: 200 }, (_, row) => result.subarray(24 * row, 24 * row + 24).join());
  expect(new Set(seen)).toEqual(new Set(expected));
  expectClose(augmentBatch(batch, [3, 4, 2], {}, createRandom(0)), batch);
});
