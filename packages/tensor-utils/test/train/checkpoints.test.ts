import { readFileSync } from 'node:fs';
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import * as nn from '@uq/tensor-utils/nn';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { readSafetensors, safetensorsPieces } from '../../src/core/storage/safetensors.ts';

beforeAll(() => useBackend('wasm'));

const data = deepFreeze({
  inputs: [
    [0, 1],
    [1, 0],
    [0, 2],
    [2, 0],
    [1, 3],
    [3, 1],
  ],
  labels: [0, 1, 0, 1, 0, 1],
});
const settings = { epochs: 3, batchSize: 2, learningRate: 0.1, validation: data, earlyStopping: {} };
const backbone = (width = 3) =>
  nn.sequential(nn.dense(2, width, { spectralNorm: true }), nn.batchNorm(width), nn.tanh(), nn.dropout(0.2));
const create = (width = 3) => new SoftmaxClassifier({ classes: 2, backbone: backbone(width) });
const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/training/${name}.safetensors`, import.meta.url));

it.each(['adamw', { name: 'sgd', momentum: 0.9 }] as const)(
  'resumes %o from every step to the same bytes and history',
  async (optimizer) => {
    const options = { ...settings, optimizer, schedule: 'one-cycle' as const, clipNorm: 1 };
    const saved: Uint8Array[] = [];
    const whole = create();
    const result = await whole.fit(data, {
      ...options,
      checkpoints: { everySteps: 1, save: (bytes) => void saved.push(bytes) },
    });
    expect(saved).toHaveLength(9);
    for (const resume of saved) {
      const resumed = create();
      let steps = 0;
      expect(
        await resumed.fit(data, { ...options, checkpoints: { resume }, onProgress: () => steps++ }),
      ).toEqual(result);
      expect(steps).toBe(8 - saved.indexOf(resume));
      expect(await resumed.save()).toEqual(await whole.save());
    }
  },
);

describe('a checkpoint in pieces', () => {
  it('is the same file, and resumes wherever it is cut', async () => {
    const [files, joined]: Buffer[][] = [[], []];
    const whole = create();
    const checkpoints = {
      save: (bytes) => void files.push(Buffer.from(bytes)),
      savePieces: (pieces) => void joined.push(Buffer.concat(pieces)),
    };
    await whole.fit(data, { ...settings, checkpoints });
    expect(joined).toEqual(files);
    const resumePieces = Array.from({ length: Math.ceil(files[0].length / 7) }, (_, i) =>
      files[0].subarray(7 * i, 7 * i + 7),
    );
    const resumed = create();
    await resumed.fit(data, { ...settings, checkpoints: { resumePieces } });
    expect(await resumed.save()).toEqual(await whole.save());
    await expect(
      create().fit(data, { ...settings, checkpoints: { resumePieces: resumePieces.slice(0, -1) } }),
    ).rejects.toThrow(uqError('INVALID_FILE', /truncated/));
  });

  it('may pass 4 GiB', () => {
    // Pages that are never touched take no memory.
    const blank = { data: new Float32Array(2 ** 28), shape: [2 ** 28] };
    const last = { data: Int8Array.of(1, 2, 3), shape: [3] };
    const pieces = safetensorsPieces({ a: blank, b: blank, c: blank, d: blank, e: blank, last }, {});
    const header = JSON.parse(new TextDecoder().decode(pieces[0].subarray(8)));
    expect(header.last.data_offsets).toEqual([5 * 2 ** 30, 5 * 2 ** 30 + 3]);
    // The same body under a header that lists the last array alone.
    const short = Buffer.from(pieces[0]).fill(' ', 8);
    short.write(JSON.stringify({ last: header.last }), 8);
    expect(readSafetensors([short, ...pieces.slice(1)]).tensors).toEqual({ last });
  });
});

describe('files of format version 1', () => {
  // The logits of [1, 2] from the run that wrote both files: `settings` on `data`, with the checkpoint at step 4.
  const LOGITS = [0.150566, -0.239319];

  it('open as a classifier', async () => {
    const model = await SoftmaxClassifier.load(fixture('classifier-v1'), { backbone: backbone() });
    expectClose((await model.predict([[1, 2]])).logits, LOGITS, 1e-5);
  });

  it('resume as a checkpoint', async () => {
    const model = create();
    const steps: number[] = [];
    const { history } = await model.fit(data, {
      ...settings,
      checkpoints: { resume: fixture('checkpoint-v1') },
      onProgress: ({ step }) => steps.push(step),
    });
    expect([steps, history.length]).toEqual([[5, 6, 7, 8, 9], 3]);
    // Loosely, because Adam magnifies rounding in the bias before batch norm, whose true gradient is 0.
    expectClose((await model.predict([[1, 2]])).logits, LOGITS, 0.2);
  });
});

describe('a checkpoint that does not fit', () => {
  const resume = fixture('checkpoint-v1');

  it.each([
    ['truncated', { checkpoints: { resume: resume.subarray(0, -5) } }, uqError('INVALID_FILE', /truncated/)],
    [
      'a saved model',
      { checkpoints: { resume: fixture('classifier-v1') } },
      uqError('INVALID_FILE', /not a whole checkpoint.*"classifier"/),
    ],
    [
      'of another batch size',
      { batchSize: 3 },
      uqError('CHECKPOINT_MISMATCH', /batchSize 2, but this run has 3/),
    ],
    ['of another optimiser', { optimizer: 'sgd' }, uqError('CHECKPOINT_MISMATCH', /optimizer "adam"/)],
    ['past the end', { epochs: 1 }, uqError('CHECKPOINT_MISMATCH', /step 4, past this run's 3/)],
  ])('is refused when %s, and the weights stay', async (_, change, error) => {
    const model = create();
    await model.fit(data, { epochs: 1 });
    const before = await model.save();
    await expect(
      model.fit(data, { ...settings, checkpoints: { resume }, ...(change as object) }),
    ).rejects.toThrow(error);
    expect(await model.save()).toEqual(before);
  });

  it('is refused for another network or other labels', async () => {
    const options = { ...settings, checkpoints: { resume } };
    await expect(create(4).fit(data, options)).rejects.toThrow(
      uqError('CHECKPOINT_MISMATCH', /backbone.0.weight/),
    );
    const other = { ...data, labels: data.labels.toReversed() };
    await expect(create().fit(other, options)).rejects.toThrow(uqError('CHECKPOINT_MISMATCH', /labels/));
  });
});

it('refuses to load a model with the wrong backbone or method', async () => {
  const bytes = fixture('classifier-v1');
  class Other extends SoftmaxClassifier {
    static override readonly method = 'other';
  }
  await expect(SoftmaxClassifier.load(bytes)).rejects.toThrow(
    uqError('CHECKPOINT_MISMATCH', /with a backbone/),
  );
  await expect(SoftmaxClassifier.load(bytes, { backbone: backbone(4) })).rejects.toThrow(
    uqError('CHECKPOINT_MISMATCH', /shapes differ/),
  );
  await expect(Other.load(bytes, { backbone: backbone() })).rejects.toThrow(
    uqError('CHECKPOINT_MISMATCH', /"softmax"/),
  );
});

it('keeps the tensor count flat over 2,000 steps', async () => {
  const counts = new Set<number>();
  const onProgress = ({ step }) => step > 3 && counts.add(tf.memory().numTensors);
  const result = await create().fit(data, {
    steps: 2000,
    batchSize: 2,
    validation: data,
    clipNorm: 1,
    onProgress,
  });
  expect([result.steps, counts.size]).toEqual([2000, 1]);
});
