// What users' own data is like: copies, groups, overlap, rare classes, stray values, curved borders and tables.
import { fitClassifier, loadClassifier } from '@uq/auto';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { beforeAll, expect, it } from 'vitest';
import { encodeLabels } from '../src/data/encode-labels.ts';
import { clusters, share } from './support.ts';

beforeAll(() => useBackend('wasm'));

const LINEAR = { head: 'softmax' } as const;
const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const thrice = (values) => values.flatMap((value) => [value, value, value]);

/** Gaussian classes of unit spread, each shifted along a column of its own. */
function blobs(counts, width, shift, seed) {
  const random = createRandom(seed);
  const labels = counts.flatMap((count, k) => list(count, () => k));
  return { labels, inputs: labels.map((k) => list(width, (j) => random.normal() + (j === k ? shift : 0))) };
}

async function measure(model, { inputs, labels }) {
  const answers = await model.predict(inputs);
  return {
    accuracy: share(answers.map(({ label }, i) => label === labels[i])),
    coverage: share(answers.map(({ set }, i) => set.includes(labels[i]))),
    alarms: share(answers.map(({ unfamiliar }) => unfamiliar)),
    probability: answers.reduce((sum, { probability }) => sum + probability, 0) / answers.length,
  };
}

it.each(['copies', 'groups'])('keeps its rates on new rows where the given ones come as %s', async (kind) => {
  const once = blobs([50, 50, 50], 64, 1.5, 0);
  const random = createRandom(1);
  const data = { inputs: thrice(once.inputs), labels: thrice(once.labels), groups: undefined };
  if (kind === 'groups') {
    data.inputs = data.inputs.map((row) => row.map((value, j) => (j < 48 ? value : random.normal())));
    data.groups = thrice(list(150, (i) => `patient ${i}`));
  }
  const model = await fitClassifier(data, LINEAR);
  const { accuracy, coverage, alarms } = await measure(model, blobs([300, 300, 300], 64, 1.5, 2));
  expect(model.summary.copies).toBe(300);
  expect(coverage).toBeGreaterThan(0.85);
  expect(alarms).toBeLessThan(0.09);
  expect(Math.abs(model.summary.accuracy - accuracy)).toBeLessThan(0.1);
});

it('drops no row of classes that overlap, and is as sure as it is right', async () => {
  const model = await fitClassifier(blobs([300, 120], 2, 0.5, 0), LINEAR);
  const { accuracy, probability } = await measure(model, blobs([1500, 600], 2, 0.5, 1));
  expect(model.summary).toMatchObject({ rows: { dropped: 0 }, promise: 'given', noiseRate: 0 });
  expect(Math.abs(probability - accuracy)).toBeLessThan(0.03);
});

it('has a class of 1% in most of its own sets', async () => {
  const model = await fitClassifier(blobs([1485, 15], 4, 1.5, 0), LINEAR);
  expect((await measure(model, blobs([0, 400], 4, 1.5, 1))).coverage).toBeGreaterThan(0.75);
});

it('is not misled by a few stray values', async () => {
  const { inputs, labels } = blobs([150, 150], 2, 3, 0);
  const stray = inputs.map((row, i) => (i % 50 ? row : row.with(i % 100 ? 0 : 1, -99_999)));
  const model = await fitClassifier({ inputs: stray, labels }, LINEAR);
  expect((await measure(model, blobs([300, 300], 2, 3, 1))).accuracy).toBeGreaterThan(0.96);
  expect((await model.predict([[40, -40]]))[0].unfamiliar).toBe(true);
});

it('takes a hidden layer for two rings, and saves it', async () => {
  const random = createRandom(0);
  const rings = (rows) => ({
    labels: list(rows, (i) => i % 2),
    inputs: list(rows, (i) => {
      const [turn, radius] = [2 * Math.PI * random.uniform(), 1 + 2 * (i % 2) + 0.2 * random.normal()];
      return [radius * Math.cos(turn), radius * Math.sin(turn)];
    }),
  });
  const model = await loadClassifier(await (await fitClassifier(rings(200))).save());
  expect(model.summary.head).toBe('mlp');
  expect((await measure(model, rings(300))).accuracy).toBeGreaterThan(0.98);
});

it('takes records, and saves their encoding', async () => {
  const { inputs } = clusters(150);
  const records = inputs.map(([, age], i) => ({
    age: i % 10 ? age : null,
    port: ['Cobh', 'Cherbourg', 'Southampton'][i % 3],
    ship: 'Titanic',
  }));
  const labels = records.map(({ port }) => (port === 'Cobh' ? 'stays' : 'leaves'));
  const model = await loadClassifier(await (await fitClassifier({ inputs: records, labels })).save());
  expect(model.columns.map(({ name }) => name)).toEqual(['age', 'port']);
  expect(model.summary.warnings).toContain('The column "ship" is constant, and was left out.');
  expect(await model.predict([records[3], { ...records[1], age: 999_999 }])).toMatchObject([
    { label: 'stays', unfamiliar: false },
    { label: 'leaves', unfamiliar: true },
  ]);
});

it.each([
  [
    ['dog', 'Dog', ' dog', 'dog', 'big  cat', 'Big cat', 'Big cat'],
    ['Big cat', 'dog'],
  ],
  [
    ['a', 'a', 'A', 'A', 'b', 'b ', 'b', 'b', 'b', 'B'],
    ['A', 'a', 'b'],
  ],
])('takes the labels %j for the classes %j', (labels, classes) => {
  expect(encodeLabels(labels, labels.length).classes).toEqual(classes);
});
