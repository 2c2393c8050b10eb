import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { ece } from '@uq/tensor-utils/metrics';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { beforeAll, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { blobs } from '#test-support/classifier-contract';
import { gaussianClasses } from '#test-support/gaussian-classes';

beforeAll(() => useBackend('wasm'));

async function answers(train, inputs, options = {}, fit = {}) {
  const model = new SoftmaxClassifier({ classes: Math.max(...train.labels) + 1, ...options });
  await model.fit(train, fit);
  return model.predict(inputs).finally(() => model.dispose());
}

it('answers alike whatever the unit and offset of each column', async () => {
  const draw = gaussianClasses(4, 6, 1);
  const [train, test] = [draw(30), draw(10)];
  const units = [1e-20, 1e-3, 1, 50, 1e6, 1e25];
  const recast = (inputs) => inputs.map((row) => row.map((value, k) => (value + 100 * k) * units[k]));
  const recasted = await answers({ ...train, inputs: recast(train.inputs) }, recast(test.inputs));
  expectClose(recasted.probabilities, (await answers(train, test.inputs)).probabilities, 0.02);
});

it('learns, and is calibrated, with more columns than rows', async () => {
  const draw = gaussianClasses(5, 200, 0.2);
  const [train, test] = [draw(30), draw(300)];
  const { predicted, probabilities } = await answers(train, test.inputs);
  expect(predicted.filter((label, row) => label === test.labels[row]).length / 1500).toBeGreaterThan(0.7);
  expect(ece(probabilities, test.labels)).toBeLessThan(0.07);
});

it('gives the shares of the classes where the columns say nothing', async () => {
  const random = createRandom(0);
  const labels = Array.from({ length: 400 }, (_, row) => Number(row % 10 === 0));
  const { probabilities } = await answers({ inputs: labels.map(() => [random.normal(), 7]), labels }, [
    [0, 7],
  ]);
  expectClose(probabilities, [[0.9, 0.1]], 0.03);
});

it('learns from one row of each class, and gives a class with no row next to nothing', async () => {
  const inputs = [
    [0, 5],
    [1, 5],
  ];
  const { predicted, probabilities } = await answers({ inputs, labels: [0, 2] }, inputs);
  expect(predicted).toEqual([0, 2]);
  expect(probabilities[0][1]).toBeLessThan(0.1);
});

it('resumes a fit with no options to the same answers', async () => {
  const data = blobs(30);
  const saved: Uint8Array[] = [];
  const whole = await answers(data, data.inputs, {}, { checkpoints: { save: (bytes) => saved.push(bytes) } });
  expect(await answers(data, data.inputs, {}, { checkpoints: { resume: saved[20] } })).toEqual(whole);
});

it('stops within the regression, and then is unfitted and has leaked nothing', async () => {
  const before = tf.memory().numTensors;
  const model = new SoftmaxClassifier({ classes: 3 });
  let asked = 0;
  const signal = {
    get aborted() {
      return ++asked > 20;
    },
  };
  await expect(model.fit(blobs(30), { signal })).rejects.toThrow(uqError('ABORTED', /logistic regression/));
  await expect(model.predict(blobs(1).inputs)).rejects.toThrow(uqError('NOT_FITTED', /fit/));
  expect(tf.memory().numTensors).toBe(before);
});

it("keeps the columns' own units where the narrow ones are noise", async () => {
  const [signal, noise] = [gaussianClasses(3, 3, 3), gaussianClasses(3, 150, 0)];
  const draw = (perClass: number) => {
    const [{ inputs, labels }, rest] = [signal(perClass), noise(perClass).inputs];
    return { labels, inputs: inputs.map((row, i) => [...row, ...rest[i].map((value) => value / 20)]) };
  };
  const [train, test] = [draw(10), draw(100)];
  const hits = ({ predicted }) => predicted.filter((label, row) => label === test.labels[row]).length;
  const firstThree = (inputs) => inputs.map((row) => row.slice(0, 3));
  const withoutNoise = await answers({ ...train, inputs: firstThree(train.inputs) }, firstThree(test.inputs));
  expect(hits(await answers(train, test.inputs))).toBeGreaterThan(hits(withoutNoise) - 10);
});

it('without adapt takes the rows as they are, and has its checkpoints resumed in that form', async () => {
  const data = blobs(30);
  const saved: Uint8Array[] = [];
  const model = new SoftmaxClassifier({ classes: 3, adapt: false });
  await model.fit(data, { checkpoints: { save: (bytes) => saved.push(bytes) } });
  expectClose(await model.embed(data.inputs), data.inputs, 1e-6);
  const resumed = await answers(data, data.inputs, {}, { checkpoints: { resume: saved[3] } });
  expect(resumed).toEqual(await model.predict(data.inputs));
});
