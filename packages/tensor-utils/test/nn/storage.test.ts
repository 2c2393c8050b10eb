import { readFileSync } from 'node:fs';
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import * as nn from '@uq/tensor-utils/nn';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { network, readByPython } from '../fixtures/training/references.json';

const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/training/${name}.safetensors`, import.meta.url));

beforeAll(() => useBackend('wasm'));

describe('safetensors', () => {
  it("reads every type that Python's library wrote, from an unaligned buffer too", () => {
    const { tensors, metadata } = nn.readSafetensors(
      Buffer.concat([Buffer.of(0), fixture('types-by-python')]).subarray(1),
    );
    const { scalar, empty, ...typed } = tensors;
    expect(Object.keys(typed)).toHaveLength(9);
    for (const { data, shape } of Object.values(typed)) {
      expect([Array.from(data, Number), shape]).toEqual([
        [0, 1, 2, 3, 4, 96],
        [2, 3],
      ]);
    }
    expect([scalar.data[0], scalar.shape, empty.shape, metadata]).toEqual([
      -0.5,
      [],
      [0, 2],
      { note: 'größe' },
    ]);
  });

  it("writes the very bytes that Python's library read correctly", () => {
    const tensors = {
      bytes: { data: Uint8Array.of(1, 2, 255), shape: [3] },
      'a.weight': { data: Float32Array.of(1.5, -2, 0, 4), shape: [2, 2] },
      count: { data: BigInt64Array.of(7n), shape: [] },
    };
    expect(Buffer.from(nn.writeSafetensors(tensors, { note: 'größe' }))).toEqual(fixture('written-by-uq'));
    expect(readByPython).toEqual({
      metadata: { note: 'größe' },
      tensors: {
        bytes: [1, 2, 255],
        'a.weight': [
          [1.5, -2],
          [0, 4],
        ],
        count: 7,
      },
    });
  });

  it('calls a file cut at any byte truncated', () => {
    const bytes = fixture('written-by-uq');
    for (let length = 0; length < bytes.length; length++) {
      expect(() => nn.readSafetensors(bytes.subarray(0, length))).toThrow(
        uqError('INVALID_FILE', /truncated/),
      );
    }
  });

  it('throws nothing but its own errors at a damaged header', () => {
    const damage = fc.property(fc.nat(200), fc.nat(255), (position, value) => {
      try {
        nn.readSafetensors(Uint8Array.from(fixture('written-by-uq')).with(position, value));
      } catch (error) {
        expect(error).toEqual(uqError('INVALID_FILE', /./));
      }
    });
    fc.assert(damage, { seed: 0, numRuns: 500 });
  });

  it('says what a wrong file is', () => {
    const read = (text: string) => () => nn.readSafetensors(Buffer.from(text));
    expect(read('PK\x03\x04 archive/data.pkl')).toThrow(uqError('INVALID_FILE', /torch.save/));
    expect(read('version https://git-lfs')).toThrow(uqError('INVALID_FILE', /git lfs pull/));
    expect(() => nn.readSafetensors('model.safetensors' as never)).toThrow(
      uqError('INVALID_INPUT', /contents/),
    );
  });
});

describe('records', () => {
  const format = { name: 'thing', version: 1 };

  it('keep typed arrays and infinities at any depth', () => {
    const content = { a: [{ b: Float64Array.of(0.1) }, -Infinity], c: Int32Array.of(-1), d: null, e: 'text' };
    expect(nn.readRecord(format, nn.writeRecord(format, { weights: {}, content }))).toEqual({
      weights: {},
      content,
    });
  });

  it('refuse another kind, a later version, and what they would lose', () => {
    const write = (change: object, content = {}) =>
      nn.writeRecord({ ...format, ...change }, { weights: {}, content });
    expect(() => nn.readRecord(format, write({ name: 'other' }))).toThrow(
      uqError('INVALID_FILE', /not a whole thing.*"other"/),
    );
    expect(() => nn.readRecord(format, write({ version: 2 }))).toThrow(
      uqError('UNSUPPORTED_VERSION', /version 2/),
    );
    expect(() => write({}, { queue: new Map() })).toThrow(uqError('INVALID_INPUT', /queue/));
  });
});

describe('loadTorchWeights', () => {
  const create = (outputs = 4) =>
    nn.sequential(
      nn.conv2d(2, 3, 3, { stride: 2, padding: 1 }),
      nn.batchNorm(3),
      nn.relu(),
      nn.flatten({ channelsFirst: true }),
      nn.dense(18, outputs),
    );

  it("gives PyTorch's outputs, in training and then with the moved statistics", async () => {
    const model = create();
    nn.loadTorchWeights(model, fixture('network-by-python'));
    const images = tf.tensor(network.images);
    expectClose(await model.forward(images, { training: true }).data(), network.training, 1e-5);
    expectClose(await model.forward(images, {}).data(), network.inference, 1e-5);
  });

  it('changes nothing when one shape differs, unless that entry is dropped', async () => {
    const model = create(5).initialize(0);
    const before = await nn.getWeights(model);
    const load = (options = {}) => nn.loadTorchWeights(model, fixture('network-by-python'), options);
    expect(load).toThrow(uqError('CHECKPOINT_MISMATCH', /4.weight \(\[18, 4\], not \[18, 5\]\)/));
    const rename = (name: string) => (name.startsWith('4.') ? undefined : name);
    expect(() => load({ rename })).toThrow(uqError('CHECKPOINT_MISMATCH', /they lack 4.weight, 4.bias/));
    expect(await nn.getWeights(model)).toEqual(before);
    load({ rename, partial: true });
    const after = await nn.getWeights(model);
    expect(after['4.weight']).toEqual(before['4.weight']);
    expect(after['0.weight']).not.toEqual(before['0.weight']);
  });
});
