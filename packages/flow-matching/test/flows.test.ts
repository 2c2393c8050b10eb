import { readFileSync } from 'node:fs';
import * as tf from '@tensorflow/tfjs-core';
import { ConditionalFlow, poolingCodec, ResidualFlow } from '@uq/flow-matching';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { hasBackend } from '#test-support/backends';

beforeAll(() => useBackend('wasm'));

const random = createRandom(0);
const list = (length, make) => deepFreeze(Array.from({ length }, (_, row) => make(row)));
const field = { type: 'mlp', width: 32 } as const;
const training = { steps: 400, batchSize: 64, learningRate: 0.01, schedule: 'cosine' } as const;
const transfer = (sourceClass, targetClass, sourceDomain, targetDomain) => ({
  sourceClass,
  targetClass,
  sourceDomain,
  targetDomain,
});

/** The means and the deviations of the two columns. */
function moments({ data, shape: [rows] }) {
  const average = (of) =>
    [0, 1].map((k) => data.reduce((sum, x, i) => sum + (i % 2 === k ? of(x, k) : 0), 0) / rows);
  const mean = average((x) => x);
  return { mean, deviation: average((x, k) => (x - mean[k]) ** 2).map(Math.sqrt) };
}

describe('ConditionalFlow', () => {
  const gaussians = [
    { mean: [-1, 0], deviation: [0.5, 0.5] },
    { mean: [2, 1], deviation: [1, 0.3] },
  ];
  const labels = list(2048, (row) => row % 2);
  const inputs = list(2048, (row) =>
    gaussians[row % 2].mean.map((mean, k) => mean + gaussians[row % 2].deviation[k] * random.normal()),
  );

  it.each([
    ['linear', 'independent'],
    ['cosine', 'optimal-transport'],
  ] as const)('learns two Gaussians by the %s path and %s pairing', async (path, pairing) => {
    const flow = new ConditionalFlow({ classes: 2, field, path, pairing });
    await flow.fit({ inputs, labels }, { ...training, steps: 900, learningRate: 0.02 });
    for (const [label, truth] of gaussians.entries()) {
      const { mean, deviation } = moments(await flow.sample(Array(1000).fill(label), { batchSize: 500 }));
      expectClose(mean, truth.mean, 0.1);
      expectClose(
        deviation.map((value, k) => value / truth.deviation[k]),
        [1, 1],
        0.12,
      );
    }
  });

  it('refuses bad input, and still works afterwards', async () => {
    const flow = new ConditionalFlow({ field });
    await expect(flow.fit({ inputs }, { stepz: 1 })).rejects.toThrow(uqError('INVALID_OPTION', /stepz/));
    await expect(flow.fit({ inputs: [[0, NaN]] })).rejects.toThrow(uqError('NON_FINITE', /row 0/));
    await expect(flow.fit({ inputs, labels })).rejects.toThrow(uqError('LABEL_OUT_OF_RANGE', /row 1/));
    await expect(flow.sample(1)).rejects.toThrow(uqError('NOT_FITTED', /fit/));
    await flow.fit({ inputs }, { steps: 1 });
    await expect(flow.fit({ inputs: [[1]] })).rejects.toThrow(uqError('SHAPE_MISMATCH', /\[2\]/));
    expect((await flow.sample(3, { solver: 'dopri5' })).shape).toEqual([3, 2]);
    await expect(ResidualFlow.load(await flow.save())).rejects.toThrow(
      uqError('INVALID_FILE', /conditional/),
    );
    flow.dispose();
    await expect(flow.sample(1)).rejects.toThrow(uqError('DISPOSED', /disposed/));
  });
});

describe('ResidualFlow', () => {
  // The class moves the first value by 2 and the domain the second by −3. A difference of two rows has the deviation 0.3 · √2.
  const [labels, domains] = [list(1024, (row) => row % 2), list(1024, (row) => (row >> 1) % 2)];
  const inputs = list(1024, (row) =>
    [2 * labels[row], -3 * domains[row]].map((mean) => mean + 0.3 * random.normal()),
  );

  it.each([
    [
      'residual',
      [
        [2, 0],
        [0, 3],
      ],
      0.3 * Math.SQRT2,
    ],
    [
      'sample',
      [
        [2, -3],
        [2, 0],
      ],
      0.3,
    ],
  ] as const)('learns the mean and the spread of each %s', async (target, means, spread) => {
    const flow = new ResidualFlow({ classes: 2, domains: 2, field, target });
    await flow.fit({ inputs, labels, domains }, training);
    for (const [i, condition] of [transfer(0, 1, 1, 1), transfer(1, 1, 1, 0)].entries()) {
      const { mean, deviation } = moments(await flow.sample(Array(1000).fill(condition), { batchSize: 500 }));
      expectClose(mean, means[i], 0.1);
      expectClose(
        deviation.map((value) => value / spread),
        [1, 1],
        0.15,
      );
    }
  });

  it('runs a DiT on lazy images of one domain in a latent space, survives saving, and leaks nothing', async () => {
    const before = tf.memory().numTensors;
    const read = (rows) =>
      Uint8Array.from({ length: rows.length * 192 }, (_, i) => (i + 50 * rows[Math.floor(i / 192)]) % 256);
    const codec = poolingCodec(2);
    const flow = new ResidualFlow({
      classes: 3,
      domains: 1,
      codec,
      field: { type: 'dit', width: 16, depth: 1 },
    });
    await flow.fit(
      { inputs: { rows: 4, rowShape: [8, 8, 3], read }, labels: [0, 1, 0, 1], domains: [0, 0, 0, 0] },
      { steps: 3 },
    );
    const wanted = [transfer(0, 1, 0, 0), transfer(2, 0, 0, 0)];
    const samples = await flow.sample(wanted, { steps: 2 });
    expect(samples.shape).toEqual([2, 8, 8, 3]);
    expect(await flow.sample(wanted, { steps: 2, seed: 1 })).not.toEqual(samples);
    await expect(flow.sample([transfer(0, 0, 0, 1)])).rejects.toThrow(
      uqError('LABEL_OUT_OF_RANGE', /targetDomain/),
    );
    await expect(ResidualFlow.load(await flow.save())).rejects.toThrow(
      uqError('CHECKPOINT_MISMATCH', /codec/),
    );
    const copy = await ResidualFlow.load(await flow.save(), { codec });
    expect(await copy.sample(wanted, { steps: 2 })).toEqual(samples);
    for (const model of [flow, copy]) model.dispose();
    expect(tf.memory().numTensors).toBe(before);
  });
});

// Both files were trained briefly on the rows [0] and [4], of classes 0 and 1. −2.79… is what the second gave when saved.
it('opens flows of format version 1', async () => {
  const open = (Flow, name) =>
    Flow.load(readFileSync(new URL(`fixtures/${name}-v1.safetensors`, import.meta.url)));
  expectClose((await (await open(ConditionalFlow, 'conditional')).sample([1])).data, [4], 0.15);
  expectClose(
    (await (await open(ResidualFlow, 'residual')).sample([transfer(1, 0, 0, 0)])).data,
    [-2.794533],
    1e-4,
  );
});

it.for([field, { type: 'dit', width: 16, depth: 1 }] as const)(
  'on native, a flow with the $type field trains to the same bytes op by op, replayed or resumed',
  async (kind, { skip }) => {
    skip(!(await hasBackend('native')));
    const data = Float32Array.from({ length: 10 * 16 }, () => random.normal());
    const rows = { inputs: { data, shape: [10, 4, 4, 1] }, labels: list(10, (row) => row % 2) };
    const [saved, replayed]: [Uint8Array[], boolean[]] = [[], []];
    const bytes = async (options: object) => {
      const flow = new ConditionalFlow({ classes: 2, field: kind });
      await flow.fit(rows, { epochs: 4, batchSize: 4, schedule: 'cosine', ...options });
      return flow.save().finally(() => flow.dispose());
    };
    const expected = await bytes({ replay: false });
    const checkpoints = { everySteps: 1, save: (checkpoint) => void saved.push(checkpoint) };
    expect(await bytes({ checkpoints, onProgress: (step) => replayed.push(step.replayed) })).toEqual(
      expected,
    );
    expect(replayed).toContain(true);
    expect(await bytes({ checkpoints: { resume: saved[3] } })).toEqual(expected);
    expect(await bytes({ microBatchSize: 2 })).toEqual(await bytes({ microBatchSize: 2, replay: false }));

    // The first call runs op by op, and the last as a graph.
    const flow = await ConditionalFlow.load(expected);
    const sample = () => flow.sample([0, 1], { solver: 'euler', steps: 2 });
    const first = await sample();
    for (let call = 0; call < 3; call++) expect(await sample()).toEqual(first);
    flow.dispose();
  },
);
