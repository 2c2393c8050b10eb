import * as tf from '@tensorflow/tfjs-core';
import {
  DaedlClassifier,
  EdlClassifier,
  FisherEdlClassifier,
  PostNetClassifier,
  PriorNetworkClassifier,
  ReEdlClassifier,
  RelaxedEdlClassifier,
} from '@uq/edl';
import { createRandom, fitClassGaussians, gaussianLogDensity, logSumExp } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { auroc } from '@uq/tensor-utils/metrics';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { blobs, describeClassifierContract } from '#test-support/classifier-contract';
import { expectParameterGradients } from '#test-support/gradients';

/** Rows around the origin, where no blob is. */
function strangers(rows: number, seed: number): number[][] {
  const random = createRandom(seed);
  return Array.from({ length: rows }, () => [0, 1, 2, 3].map(() => 0.3 * random.normal()));
}

const outliers = strangers(50, 5);
const settings = { epochs: 20, batchSize: 32, learningRate: 0.05 };

for (const Method of [
  EdlClassifier,
  FisherEdlClassifier,
  RelaxedEdlClassifier,
  ReEdlClassifier,
  DaedlClassifier,
])
  describeClassifierContract(Method, { fit: { batchSize: 32, epochs: 4 } });
describeClassifierContract(PostNetClassifier, { options: { latentSize: 2, flowDepth: 2 } });
describeClassifierContract(PriorNetworkClassifier, { fit: { outliers, batchSize: 32, epochs: 4 } });

beforeAll(() => useBackend('wasm'));

it.each([
  ['EDL', () => new EdlClassifier({ classes: 3 }), {}],
  ['EDL with the log loss', () => new EdlClassifier({ classes: 3, loss: 'log', evidence: 'exp' }), {}],
  ['I-EDL', () => new FisherEdlClassifier({ classes: 3 }), {}],
  ['R-EDL', () => new RelaxedEdlClassifier({ classes: 3 }), {}],
  ['Re-EDL', () => new ReEdlClassifier({ classes: 3 }), {}],
  ['DAEDL', () => new DaedlClassifier({ classes: 3 }), {}],
  ['KL-PN', () => new PriorNetworkClassifier({ classes: 3, direction: 'forward' }), { outliers }],
  ['RKL-PN', () => new PriorNetworkClassifier({ classes: 3 }), { outliers }],
])('%s trusts unfamiliar rows less, by every score', async (_, create, extra) => {
  const model = create();
  await model.fit(blobs(96), { ...settings, epochs: 10, ...extra });
  const { uncertainty } = await model.predict([...blobs(30, 1).inputs, ...strangers(30, 6)]);
  const unfamiliar = Array.from({ length: 60 }, (_, row) => row >= 30);
  expect(Object.keys(uncertainty)).toHaveLength(5);
  for (const [name, scores] of Object.entries(uncertainty))
    expect(auroc(scores, unfamiliar), name).toBeGreaterThan(0.85);
});

describe('DAEDL', () => {
  it("scales its logits by the training rows' min–max log density, as float64 Gaussians give it", async () => {
    const data = blobs(96);
    // The fourth class has no rows.
    const model = new DaedlClassifier({ classes: 4, adapt: false, jitter: 0.01 });
    await model.fit(data, { epochs: 1 });
    const gaussians = fitClassGaussians(data.inputs, data.labels, { classes: 4, jitter: 0.01 });
    const density = (row) => logSumExp(gaussians.map((gaussian) => gaussianLogDensity(gaussian, row)));
    const [low, high] = [Math.min(...data.inputs.map(density)), Math.max(...data.inputs.map(density))];
    const rows = [...blobs(6, 1).inputs, [40, 0, 0, 0]];
    const raw = model.head.output.forward(tf.tensor2d(rows), {}).arraySync();
    const scales = rows.map((row) => Math.min(1, Math.max(0, (density(row) - low) / (high - low))));
    const { logits, predicted, uncertainty } = await model.predict(rows);
    expectClose(
      logits,
      raw.map((row, i) => row.map((z) => z * scales[i])),
      1e-4,
    );
    expectClose(uncertainty.vacuity[6], 1, 1e-4);
    expect(predicted[6]).toBe(raw[6].indexOf(Math.max(...raw[6])));
  });

  it('trains without its density in a second fit', async () => {
    const model = new DaedlClassifier({ classes: 3 });
    await model.fit(blobs(96), { epochs: 1 });
    const ranges = [];
    await model.fit(blobs(96), { steps: 1, onProgress: () => ranges.push(model.head.range) });
    expect(ranges).toEqual([undefined]);
    expect(model.head.range).toBeDefined();
  });
});

describe('PostNet', () => {
  const model = new PostNetClassifier({ classes: 3, latentSize: 2, flowDepth: 3, adapt: false });
  beforeAll(() => model.fit(blobs(96), { ...settings, epochs: 4 }));

  // Its densities all start at the centre of the data, so rows between the classes keep their evidence.
  it('has no evidence far from the training rows', async () => {
    const { inputs } = blobs(30, 1);
    const vacuity = async (rows) => (await model.predict(rows)).uncertainty.vacuity;
    expect(Math.max(...(await vacuity(inputs)))).toBeLessThan(0.9);
    expect(Math.min(...(await vacuity(inputs.map((row) => row.map((x) => 10 * x)))))).toBeGreaterThan(0.999);
  });

  it('has flows whose densities integrate to 1', () => {
    const step = 0.1;
    const grid = Array.from({ length: 160 ** 2 }, (_, i) =>
      [i % 160, Math.floor(i / 160)].map((k) => (k - 79.5) * step),
    );
    const mass = tf.tidy(() =>
      tf.sum(tf.exp(model.head.flows.forward(tf.tensor2d(grid), {})), 0).arraySync(),
    );
    expectClose(
      mass.map((sum) => sum * step ** 2),
      [1, 1, 1],
      2e-3,
    );
  });

  it('has gradients that agree with finite differences', async () => {
    const inputs = tf.tensor2d(blobs(6).inputs);
    await expectParameterGradients(model.network, (context) => model.forward(inputs, context).logits, {
      step: 0.002,
      probes: 3,
    });
  });
});

it('asks a prior network for outliers of the right shape', async () => {
  const model = new PriorNetworkClassifier({ classes: 3 });
  await expect(model.fit(blobs(9))).rejects.toThrow(uqError('TOO_FEW_ROWS', /\{ outliers \}/));
  await expect(model.fit(blobs(9), { outliers: [[1, 2]] })).rejects.toThrow(
    uqError('SHAPE_MISMATCH', /outliers.*\[2\]/),
  );
  await expect(model.fit(blobs(9), { outliers: [[1, 2, NaN, 4]] })).rejects.toThrow(
    uqError('NON_FINITE', /outliers row 0/),
  );
});

it('refuses unscaled outliers beside bytes', async () => {
  const data = { inputs: [Uint8Array.of(0, 255), Uint8Array.of(255, 0)], labels: [0, 1] };
  const fit = (rows) => new PriorNetworkClassifier({ classes: 2 }).fit(data, { outliers: rows, epochs: 1 });
  await expect(fit([[200, 200]])).rejects.toThrow(uqError('INVALID_INPUT', /divide by 255/));
  await expect(fit([Uint8Array.of(200, 200)])).resolves.toBeDefined();
});
