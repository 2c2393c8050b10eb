import { readFileSync } from 'node:fs';
import * as tf from '@tensorflow/tfjs-core';
import { fitClassifier, loadClassifier, type TrustedClassifier } from '@uq/auto';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { dense, flatten, readRecord, relu, sequential, writeRecord } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { splitRows } from '../src/split-rows.ts';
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

  it('lists them in order, those of the rows that were set aside too', () => {
    const { suspects } = model;
    expect(share(suspects.map(({ row }) => row % 5 === 0))).toBeGreaterThan(0.97);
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

  it('says what it did', () => {
    const { rows, trials, warnings, accuracy, setSizes } = model.summary;
    expect(rows.training + rows.dropped + rows.validation + rows.calibration).toBe(1700);
    expect(setSizes.reduce((a, b) => a + b)).toBe(rows.calibration);
    expect(trials.map(({ head }) => head)).toEqual(['softmax', 'mogmm', 'gem']);
    expect(Math.abs(accuracy - 0.8)).toBeLessThan(0.08);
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
      summary: model.summary,
      metadata: { $array: 'kept' },
    });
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
    for (let seed = 0; seed < 30; seed++) {
      const model = await fitClassifier(flipped(clusters(260, seed, 3)), {
        seed,
        alpha: 0.2,
        falseAlarmRate: 0.1,
      });
      const answers = await model.predict(test.inputs);
      covered.push(...answers.map(({ set }, i) => set.includes(test.labels[i])));
      flagged.push(...answers.map(({ unfamiliar }) => unfamiliar));
      model.dispose();
    }
    // 39 rows calibrate, so one fit has a deviation of 0.063 and 0.047. These are three standard errors.
    expect(Math.abs(share(covered) - 0.8)).toBeLessThan(0.045);
    expect(Math.abs(share(flagged) - 0.1)).toBeLessThan(0.035);
  });

  it('rest on rows that change nothing but the thresholds', async () => {
    const data = clusters(1700, 2, 3);
    const aside = new Set(
      splitRows(
        Int32Array.from(data.labels, (name) => NAMES.indexOf(name)),
        SETTINGS,
      ).calibration,
    );
    const moved = {
      ...data,
      inputs: data.inputs.map((row, i) => (aside.has(i) ? data.inputs[0].map((value) => 3 * value) : row)),
    };
    const answers = [];
    for (const rows of [data, moved]) {
      const model = await fitClassifier(rows, { head: 'softmax' });
      answers.push(await model.predict(fresh.inputs));
      model.dispose();
    }
    const [learned, cuts] = [
      ['label', 'probability', 'unfamiliarity'],
      ['set', 'unfamiliar'],
    ].map((keys) => answers.map((list) => list.map((answer) => keys.map((key) => answer[key]))));
    expect(learned[1]).toEqual(learned[0]);
    expect(cuts[1]).not.toEqual(cuts[0]);
  });

  it('set aside each class in proportion, and a lone row as often as any other', () => {
    const labels = Int32Array.from({ length: 200 }, (_, row) => (row === 0 ? 2 : Number(row < 60)));
    const picks = Array.from(
      { length: 2000 },
      (_, seed) => splitRows(labels, { ...SETTINGS, seed }).calibration,
    );
    expect(new Set(picks.map((rows) => rows.filter((row) => labels[row] === 0).length))).toEqual(
      new Set([21]),
    );
    expect(Math.abs(share(picks.map((rows) => rows.includes(0))) - 0.15)).toBeLessThan(0.025);
  });
});

it('keeps numbers as labels, and warns of a class that was not trained', async () => {
  const { inputs, labels } = clusters(60);
  const numbers = labels.map((name, row) => (row === 0 ? -1 : 10 * NAMES.indexOf(name) + 5));
  const indices = Int32Array.from(numbers, (number) => [-1, 5, 15, 25].indexOf(number));
  const seed = [...Array(50).keys()].find((seed) =>
    splitRows(indices, { ...SETTINGS, seed }).calibration.includes(0),
  );
  const model = await fitClassifier({ inputs, labels: numbers }, { seed });
  expect(model.classes).toEqual([-1, 5, 15, 25]);
  expect(model.summary.warnings).toEqual([
    expect.stringMatching(/train on for -1\./),
    expect.stringMatching(/Only 19 rows/),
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

describe('a stored file', () => {
  // Fitted on flipped(clusters(200)), with the answers to the first rows of `fresh`.
  const bytes = readFileSync(new URL('fixtures/v1.safetensors', import.meta.url));
  const expected = JSON.parse(readFileSync(new URL('fixtures/v1.json', import.meta.url), 'utf8'));

  it('of version 1 gives the answers that it gave', async () => {
    const model = await loadClassifier(bytes);
    const answers = await model.predict(fresh.inputs.slice(0, expected.length));
    expect(answers).toMatchObject(expected.map(({ label, set, unfamiliar }) => ({ label, set, unfamiliar })));
    for (const key of ['probability', 'unfamiliarity'])
      expectClose(
        answers.map((one) => one[key]),
        expected.map((one) => one[key]),
        1e-4,
      );
    model.dispose();
  });

  it.each(['classes', 'summary', 'form', 'sets', 'detector', 'threshold'])(
    'is refused without its %s',
    async (key) => {
      const format = { name: 'trusted classifier', version: 1 };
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
  [clusters(37), {}, 'TOO_FEW_ROWS', /falseAlarmRate 0.05 needs at least 38 rows/],
  [clusters(100), { alpha: 0.01 }, 'TOO_FEW_ROWS', /alpha 0.01 needs at least 198 rows/],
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
  [fresh, { metadata: 1n }, 'INVALID_OPTION', /not JSON/],
])('refuses bad input (%#)', async (data, options, code, message) => {
  await expect(fitClassifier(data, options)).rejects.toThrow(uqError(code, message));
});
