import * as tf from '@tensorflow/tfjs-core';
import { GemClassifier, supportDiagnostics } from '@uq/gem';
import { createRandom, logSumExp } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { accuracy, auroc, summarize } from '@uq/tensor-utils/metrics';
import { sequential } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { blobs } from '#test-support/classifier-contract';

const hidden = { energy: [8], gate: [8], router: [4] };
const [data, test] = [blobs(96), blobs(60, 1)];
/** Around the fourth axis, where no class is. */
const far = deepFreeze(blobs(60, 2).inputs.map((row, i) => row.with(i % 3, row[i % 3] - 3).with(3, 3)));
const mean = (values: number[]) => summarize(values).mean;

async function fitted(options = {}, fit = {}, rows = data) {
  const model = new GemClassifier({ classes: 3, hidden, ...options });
  const { history } = await model.fit(rows, { epochs: 6, batchSize: 32, learningRate: 0.03, ...fit });
  return { model, terms: Object.keys(history.at(-1).metrics) };
}

beforeAll(() => useBackend('wasm'));

describe('the density scaler', () => {
  it('makes vacuity flag unfamiliar rows, and the logits carry the evidence', async () => {
    const { model } = await fitted();
    const { uncertainty, logits } = await model.predict([...test.inputs, ...far]);
    const isFar = logits.map((_, row) => row >= 60);
    expect(auroc(uncertainty.vacuity, isFar)).toBeGreaterThan(0.99);
    expect(mean(uncertainty.density.slice(0, 60))).toBeLessThan(2);
    expectClose(
      logits.map(logSumExp),
      uncertainty.vacuity.map((vacuity) => Math.log(3 / vacuity)),
      1e-5,
    );
  });

  it('trusts new rows even when there are fewer rows than features', async () => {
    const random = createRandom(0);
    const wide = (rows: number) => {
      const { inputs, labels } = blobs(rows, rows);
      return {
        labels,
        inputs: inputs.map((row) => [...row, ...Array.from({ length: 124 }, () => 0.2 * random.normal())]),
      };
    };
    const { model } = await fitted({}, { epochs: 10 }, wide(60));
    const { inputs, labels } = wide(30);
    const { probabilities, uncertainty } = await model.predict(inputs);
    expect(accuracy(probabilities, labels)).toBeGreaterThan(0.9);
    expect(mean(uncertainty.density)).toBeLessThan(2);
  });

  it.each([
    ['one row', { inputs: [[1, 2]], labels: [0] }],
    ['rows of zeros', { inputs: Array(12).fill([0, 0]), labels: Array(12).fill(1) }],
  ])('is finite after training on %s', async (_, rows) => {
    const { model } = await fitted({}, { epochs: 3 }, rows);
    const { logits, uncertainty } = await model.predict([rows.inputs[0], [-1e6, 3]]);
    expect([logits, Object.values(uncertainty)].flat(2).every(Number.isFinite)).toBe(true);
  });

  // Behind a backbone no logistic regression is fitted, which for so many classes would take most of the time.
  it.each([true, false])('keeps one covariance for 1,000 classes, with adapt %s', async (adapt) => {
    const inputs = data.inputs.map((row) => Array(32).fill(row).flat());
    const { model } = await fitted(
      { classes: 1000, backbone: sequential(), adapt },
      { epochs: 1 },
      { ...data, inputs },
    );
    // One for each class would take 66 MB.
    expect((await model.save()).length).toBeLessThan(3e6);
    expect((await model.predict(inputs.slice(0, 2))).logits.flat().every(Number.isFinite)).toBe(true);
  });
});

describe("Table 3's switches", () => {
  const off = { variant: 'mix', spectralNorm: false, gate: false, heads: 1, density: false };

  it.each([
    [{}, [], ['heads']],
    [{ gate: true }, [], ['heads', 'energy', 'gate']],
    [{ heads: 2, fisherModulation: true }, [], ['heads', 'router']],
    [{ fisherRegularization: true }, ['fisher', 'meanFisher'], ['heads']],
    [{ energyLoss: true }, ['energy', 'outlierEnergy'], ['heads', 'energy']],
    [{ entropyLoss: true }, ['familiarEntropy', 'outlierEntropy'], ['heads']],
    [{ entropyLoss: true, virtualOutliers: false }, ['familiarEntropy'], ['heads']],
  ])('%j adds the terms %j, and has the parts %j', async (on, added, parts) => {
    const { model, terms } = await fitted({ ...off, ...on, adapt: false }, { epochs: 1 });
    expect(terms).toEqual(['fit', 'kl', ...added]);
    const built = [...model.head.parameters().keys()].map((path) => path.split('.')[0]);
    expect(new Set(built)).toEqual(new Set(['logTemperature', ...parts]));
  });

  const weights = async (options: object) =>
    (await (await fitted(options, { epochs: 2 })).model.outputs(test.inputs)).weights;
  let unchanged: Float32Array[];
  beforeAll(async () => {
    unchanged = await weights({});
  });

  it.each([
    { spectralNorm: false },
    { fisherModulation: false },
    { density: { inTraining: true } },
    { energyTanh: true },
  ])('%j changes what is learned', async (change) => {
    expect(await weights(change)).not.toEqual(unchanged);
  });
});

describe('outliers', () => {
  it('that are given get a higher energy and entropy than training rows', async () => {
    const before = tf.memory().numTensors;
    const { model } = await fitted({}, { outliers: far, epochs: 12 });
    const { uncertainty } = await model.predict([...test.inputs, ...far]);
    const isFar = uncertainty.energy.map((_, row) => row >= 60);
    expect(auroc(uncertainty.energy, isFar)).toBeGreaterThan(0.95);
    expect(auroc(uncertainty.entropy, isFar)).toBeGreaterThan(0.95);
    model.dispose();
    expect(tf.memory().numTensors).toBe(before);
  });

  it('are augmented as the training rows are, so that augmentation does not tell them apart', async () => {
    const shift = (values) => values.map((value) => value + 8);
    const train = async (fit, rows) =>
      (await fitted({ adapt: false, density: false }, { epochs: 1, ...fit }, rows)).model;
    const augmented = await train({ outliers: far, augment: shift }, data);
    const shifted = await train({ outliers: far.map(shift) }, { ...data, inputs: data.inputs.map(shift) });
    expectClose((await augmented.predict(far)).logits, (await shifted.predict(far)).logits, 1e-4);
  });

  it.each([
    [{}, [[1, 2]], uqError('SHAPE_MISMATCH', /outliers.*\[2\].*\[4\]/)],
    [{}, [], uqError('TOO_FEW_ROWS', /outliers/)],
    [{}, [[1, 2, 3, NaN]], uqError('NON_FINITE', /outliers/)],
    [{ variant: 'mix' }, far, uqError('INVALID_OPTION', /unused/)],
  ])('are refused when they cannot serve (%#)', (options, outliers, error) =>
    expect(fitted({ ...options, adapt: false }, { outliers })).rejects.toThrow(error),
  );
});

it.each([
  [{ variant: 'FI' }, /variant/],
  [{ heads: 0 }, /heads/],
  [{ gate: 1 }, /gate/],
  [{ density: { gamma: 1 } }, /"gamma"/],
  [{ virtualOutliers: { warmup: 10 } }, /warmup/],
  [{ lossWeights: { kl: -1 } }, /lossWeights.kl/],
  [{ hidden: { gate: 64 } }, /hidden.gate/],
  [{ gateBounds: [0.9, 0.1] }, /gateBounds\[1\]/],
])('refuses %j', (options, message) => {
  expect(() => new GemClassifier({ classes: 3, ...options })).toThrow(uqError('INVALID_OPTION', message));
});

it('bins a prediction by distance', () => {
  const probabilities = [0.6, 0.9, 0.2, 0.7].map((p) => [p, 1 - p]);
  const prediction = deepFreeze({ probabilities, uncertainty: { energy: [3, 1, 5, 2] } });
  const [near, distant] = supportDiagnostics(prediction, [3, 1, 4, 2], { bins: 2, labels: [0, 0, 0, 0] });
  // By hand: rows 1 and 3 are near, and rows 0 and 2 are distant.
  expectClose(
    [near.distance, near.confidence, near.uncertainty.energy, near.accuracy, near.brier],
    [1.5, 0.8, 1.5, 1, 0.1],
  );
  expectClose([distant.accuracy, distant.negativeLogLikelihood], [0.5, -Math.log(0.12) / 2]);
  expect(() => supportDiagnostics(prediction, [1])).toThrow(uqError('SHAPE_MISMATCH', /distances/));
});
