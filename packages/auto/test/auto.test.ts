import { readFileSync } from 'node:fs';
import * as tf from '@tensorflow/tfjs-core';
import { fitClassifier, loadClassifier, type TrustedClassifier } from '@uq/auto';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { dense, flatten, readRecord, relu, sequential, writeRecord } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { collectCandidates, fitClassCutoffs } from '../src/calibration/class-cutoffs.ts';
import { NO_NOISE } from '../src/data/label-noise.ts';
import { splitRows } from '../src/data/split-rows.ts';
import { clusters, flipped, NAMES, share } from './support.ts';

beforeAll(() => useBackend('wasm'));

const fresh = deepFreeze(clusters(600, 1));
const SETTINGS = { alpha: 0.1, falseAlarmRate: 0.05, seed: 0 };

describe('with a fifth of the labels wrong', () => {
  const data = deepFreeze(flipped(clusters(1700)));
  const progress = [];
  let model: TrustedClassifier;
  beforeAll(async () => {
    model = await fitClassifier(data, {
      metadata: { $array: 'kept' },
      onProgress: (event) => progress.push(event),
    });
    return () => model.dispose();
  });

  it('lists them in order', () => {
    const { suspects } = model;
    expect(share(suspects.slice(0, 340).map(({ row }) => row % 5 === 0))).toBeGreaterThan(0.97);
    expect(suspects.length).toBeGreaterThan(0.97 * 340);
    expect(suspects[0]).toMatchObject({
      label: data.labels[suspects[0].row],
      suggested: clusters(1700).labels[suspects[0].row],
    });
    expect(suspects).toEqual(suspects.toSorted((a, b) => b.probability - a.probability));
  });

  it('learns the true classes, and flags a far row', async () => {
    const answers = await model.predict([...fresh.inputs, [0.05, -40, 0, 90, 10]]);
    expect(answers.pop()).toMatchObject({ unfamiliar: true });
    expect(share(answers.map(({ label }, i) => label === fresh.labels[i]))).toBeGreaterThan(0.98);
    expect(await model.predict([])).toEqual([]);
  });

  it('covers the true class with small sets', async () => {
    const answers = await model.predict(fresh.inputs);
    const coverage = share(answers.map(({ set }, i) => set.includes(fresh.labels[i])));
    expect(Math.abs(coverage - 0.9)).toBeLessThan(0.04);
    expect(answers.filter(({ set }) => set.length > 1)).toEqual([]);
  });

  it('says what it did', () => {
    const { rows, trials, warnings, accuracy, setSizes, noiseRate, guarantee } = model.summary;
    expect(model.summary).toMatchObject({ heldOut: 'folds', promise: 'true', head: 'softmax' });
    expect([rows.training + rows.dropped, rows.calibration]).toEqual([1700, 1700]);
    expect(setSizes.reduce((a, b) => a + b)).toBe(rows.calibration);
    expect(trials.map(({ head }) => head)).toEqual(['softmax', 'softmax', 'mlp']);
    expect(Math.abs(accuracy - 0.8)).toBeLessThan(0.03);
    expect(Math.abs(noiseRate - 0.2)).toBeLessThan(0.02);
    expect(guarantee).toMatch(/90% of sets hold the true class.*cross-validation/);
    expect(warnings.join()).toMatch(/% of the labels seem wrong/);
    expect([...new Set(progress.map(({ stage }) => stage))]).toEqual([
      'features',
      'labels',
      'heads',
      'calibration',
    ]);
  });

  it('is the same after saving', async () => {
    const copy = await loadClassifier(await model.save());
    expect(await copy.predict(fresh.inputs)).toEqual(await model.predict(fresh.inputs));
    expect(copy).toMatchObject({
      classes: NAMES,
      suspects: model.suspects,
      metadata: { $array: 'kept' },
    });
    expect(copy.summary).toEqual(model.summary);
    copy.dispose();
    await expect(copy.predict(fresh.inputs)).rejects.toThrow(uqError('DISPOSED', /./));
  });

  it('refuses new rows of another form', async () => {
    await expect(model.predict([[1, 2]])).rejects.toThrow(uqError('SHAPE_MISMATCH', /fitted on \[5\]/));
    await expect(model.predict([[1, 2, 3, 4, Number.NaN]])).rejects.toThrow(uqError('NON_FINITE', /row 0/));
  });
});

describe('the guarantees', () => {
  it('hold on average for labels as they are given, wrong ones too', async () => {
    const [covered, flagged] = [[], []];
    const test = flipped(clusters(500, 99, 3));
    for (let seed = 0; seed < 10; seed++) {
      const model = await fitClassifier(flipped(clusters(260, seed, 3)), {
        seed,
        alpha: 0.2,
        falseAlarmRate: 0.1,
        promise: 'given',
        head: 'softmax',
      });
      const answers = await model.predict(test.inputs);
      covered.push(...answers.map(({ set }, i) => set.includes(test.labels[i])));
      flagged.push(...answers.map(({ unfamiliar }) => unfamiliar));
      model.dispose();
    }
    // One fit has a deviation of 0.025 and 0.019, and the test rows one of 0.018 and 0.013.
    expect(Math.abs(share(covered) - 0.8)).toBeLessThan(0.045);
    expect(Math.abs(share(flagged) - 0.1)).toBeLessThan(0.035);
  });

  it('keep a group on one side, and give each fold its share of each class', () => {
    const labels = Int32Array.from({ length: 300 }, (_, row) => Number(row < 60));
    const groups = Array.from(labels, (_, row) => Math.floor(row / 3));
    const { folds } = splitRows(labels, groups, SETTINGS);
    expect(folds.flatMap(({ heldOut }) => heldOut).sort((a, b) => a - b)).toEqual([...labels.keys()]);
    for (const { training, heldOut } of folds) {
      expect(heldOut.filter((row) => labels[row] === 1)).toHaveLength(12);
      expect(training.filter((row) => heldOut.some((held) => groups[held] === groups[row]))).toEqual([]);
    }
  });

  it('score every row out of fold where a class is too rare to be set aside', () => {
    const splitWith = (rare: number) => {
      const labels = Int32Array.from({ length: 20_000 }, (_, row) => Number(row < rare));
      return splitRows(labels, [...labels.keys()], SETTINGS);
    };
    expect(splitWith(15).folds).toHaveLength(5);
    expect(splitWith(100).calibration.filter((row) => row < 100)).toHaveLength(15);
  });

  it("take each cutoff at its conformal rank, and lower a hard class's", () => {
    // Class 0 has the probabilities 0.501 to 0.68, and class 1 has 0.01 to 0.19.
    const labels = Array.from({ length: 199 }, (_, row) => Number(row >= 180));
    const ofLabel = labels.map((label, row) => (label ? (row - 179) / 100 : 0.501 + row / 1000));
    const probabilities = ofLabel.map((p, row) => Float64Array.from(labels[row] ? [1 - p, p] : [p, 1 - p]));
    const cutoffs = fitClassCutoffs(collectCandidates({ probabilities, labels, groups: 199 }, NO_NOISE), 0.1);
    // Class 1 takes its 17th largest, as 0.85 · 20 is 17. That is sure of 16 rows, so 164 more make 0.9 · 200.
    expectClose(cutoffs, [0.517, 0.03], 1e-12);
  });

  it.each([2, 3, 7])('are the same with each row given %i times, also where classes are small', (times) => {
    const [classes, groups, random] = [20, 300, createRandom(times)];
    const labels = Array.from({ length: groups }, (_, row) => row % classes);
    const probabilities = labels.map((label) => new Float64Array(classes).with(label, random.uniform()));
    const repeated = (list) => list.flatMap((item) => Array(times).fill(item));
    const cutoffsOf = (rows) => fitClassCutoffs(collectCandidates({ ...rows, groups }, NO_NOISE), 0.1);
    expect(cutoffsOf({ probabilities: repeated(probabilities), labels: repeated(labels) })).toEqual(
      cutoffsOf({ probabilities, labels }),
    );
  });
});

it('keeps numbers as labels, and warns of a class with one row', async () => {
  const { inputs, labels } = clusters(60);
  const numbers = labels.map((name, row) => (row === 0 ? -1 : 10 * NAMES.indexOf(name) + 5));
  const model = await fitClassifier({ inputs, labels: numbers }, { head: 'softmax' });
  expect(model.classes).toEqual([-1, 5, 15, 25]);
  expect(model.summary.warnings).toEqual([
    expect.stringMatching(/often miss -1,/),
    expect.stringMatching(/Only 60 rows/),
  ]);
  expect((await model.predict([inputs[1]]))[0].label).toBe(numbers[1]);
  model.dispose();
});

describe('with a backbone', () => {
  const random = createRandom(0);
  const labels = Array.from({ length: 120 }, (_, row) => row % 2);
  const inputs = {
    data: Uint8Array.from(
      { length: 120 * 16 },
      (_, i) => random.integer(100) + ((i + labels[i >> 4]) % 2) * 150,
    ),
    shape: [120, 4, 4, 1],
  };
  const network = () => sequential(flatten(), dense(16, 8), relu());

  it('sets its thresholds on rows that change nothing else', async () => {
    const aside = splitRows(Int32Array.from(labels), [...labels.keys()], SETTINGS, false).calibration;
    const moved = inputs.data.map((value, i) => (aside.includes(i >> 4) ? value / 2 : value));
    const answers = [];
    for (const data of [inputs.data, moved]) {
      const model = await fitClassifier({ inputs: { ...inputs, data }, labels }, { backbone: network() });
      expect(model.summary).toMatchObject({ heldOut: 'split', rows: { training: 101, calibration: 19 } });
      answers.push(await model.predict(inputs));
      model.dispose();
    }
    const [learned, cuts] = [
      ['label', 'probability', 'unfamiliarity'],
      ['set', 'unfamiliar'],
    ].map((keys) => answers.map((list) => list.map((answer) => keys.map((key) => answer[key]))));
    expect(learned[1]).toEqual(learned[0]);
    expect(cuts[1]).not.toEqual(cuts[0]);
  });

  it.each([false, true])(
    'that has weights (%s) classifies images, saves them, and frees only its own',
    async (hasWeights) => {
      const backbone = hasWeights ? network().initialize(1) : network();
      const tensors = tf.memory().numTensors;
      const model = await fitClassifier({ inputs, labels }, { backbone });
      const [answers, bytes] = [await model.predict(inputs), await model.save()];
      expect(share(answers.map(({ label }, i) => label === labels[i]))).toBeGreaterThan(0.95);
      await expect(model.predict({ ...inputs, data: Float32Array.from(inputs.data) })).rejects.toThrow(
        /divide by 255/,
      );
      await expect(loadClassifier(bytes)).rejects.toThrow(uqError('CHECKPOINT_MISMATCH', /with a backbone/));
      const copy = await loadClassifier(bytes, { backbone: network() });
      expect(await copy.predict(inputs)).toEqual(answers);
      for (const each of [model, copy]) each.dispose();
      expect(tf.memory().numTensors).toBe(tensors);
    },
  );
});

it.each(['features', 'labels', 'heads', 'calibration'])(
  'stops at the stage %s, and leaves no tensor',
  async (at) => {
    const controller = new AbortController();
    const tensors = tf.memory().numTensors;
    const fit = fitClassifier(clusters(300), {
      signal: controller.signal,
      onProgress: ({ stage }) => stage === at && controller.abort(),
    });
    await expect(fit).rejects.toThrow(uqError('ABORTED', /./));
    expect(tf.memory().numTensors).toBe(tensors);
  },
);

describe.each([
  // Each was fitted on flipped(clusters(200)), and has the answers to the first rows of `fresh`.
  [1, ['sets', 'threshold']],
  [2, ['scaling', 'cutoffs']],
])('a stored file of version %i', (version, ownKeys) => {
  const bytes = readFileSync(new URL(`fixtures/v${version}.safetensors`, import.meta.url));
  const expected = JSON.parse(readFileSync(new URL(`fixtures/v${version}.json`, import.meta.url), 'utf8'));

  it('gives the answers that it gave, also once it is saved again', async () => {
    const first = await loadClassifier(bytes);
    const model = await loadClassifier(await first.save());
    first.dispose();
    const answers = await model.predict(fresh.inputs.slice(0, expected.length));
    expect(answers).toMatchObject(
      expected.map(({ label, set, unfamiliar, handOver = unfamiliar }) => ({
        label,
        set,
        unfamiliar,
        handOver,
      })),
    );
    for (const key of ['probability', 'unfamiliarity'])
      expectClose(
        answers.map((one) => one[key]),
        expected.map((one) => one[key]),
        1e-4,
      );
    model.dispose();
  });

  it.each(['classes', 'summary', 'form', 'detector', ...ownKeys])(
    'is refused without its %s',
    async (key) => {
      const format = { name: 'trusted classifier', version };
      const { content } = readRecord(format, bytes);
      const json = Buffer.from(
        JSON.stringify({ ...JSON.parse(Buffer.from(content.json).toString()), [key]: undefined }),
      );
      await expect(
        loadClassifier(writeRecord(format, { weights: {}, content: { ...content, json } })),
      ).rejects.toThrow(uqError('INVALID_FILE', /not a whole trusted classifier/));
    },
  );
});

it.each([
  [clusters(18), {}, 'TOO_FEW_ROWS', /falseAlarmRate 0.05 needs at least 19 rows/],
  [clusters(98), { alpha: 0.01 }, 'TOO_FEW_ROWS', /alpha 0.01 needs at least 99 rows/],
  [{ ...fresh, groups: fresh.labels }, {}, 'TOO_FEW_ROWS', /leaves 3 of the 600 rows/],
  [fresh, { head: 'gem' }, 'INVALID_OPTION', /softmax.*mlp/],
  [{ ...fresh, labels: fresh.labels.map(() => 'cat') }, {}, 'TOO_FEW_ROWS', /Every label is "cat"/],
  [
    { ...fresh, labels: fresh.labels.map((_, row) => row / 7) },
    {},
    'TOO_FEW_ROWS',
    /not ids or measurements/,
  ],
  [{ ...fresh, labels: fresh.labels.with(4, 1) }, {}, 'INVALID_INPUT', /labels row 4 is 1/],
  [{ ...fresh, labels: fresh.labels.slice(1) }, {}, 'SHAPE_MISMATCH', /599 values for 600 rows/],
  [{ ...fresh, inputs: fresh.inputs.with(7, [0, 0, Infinity, 0, 0]) }, {}, 'NON_FINITE', /row 7/],
  [fresh, { falseAlarms: 0.1 }, 'INVALID_OPTION', /unknown key/],
  [fresh, { encoder: { modle: 'resnet18' } }, 'INVALID_OPTION', /unknown key "modle"/],
  [fresh, { encoder: 'resnet18' }, 'INVALID_OPTION', /is for texts or pictures/],
  [fresh, { maxErrorRate: 2 }, 'INVALID_OPTION', /maxErrorRate/],
  [fresh, { metadata: 1n }, 'INVALID_OPTION', /not JSON/],
])('refuses bad input (%#)', async (data, options, code, message) => {
  await expect(fitClassifier(data, options)).rejects.toThrow(uqError(code, message));
});
