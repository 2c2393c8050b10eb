import * as edl from '@uq/edl';
import { GemClassifier } from '@uq/gem';
import { MogmmClassifier } from '@uq/mogmm';
import { useBackend } from '@uq/tensor-utils/backend';
import { auroc, ece } from '@uq/tensor-utils/metrics';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { beforeAll, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { gaussianClasses } from '#test-support/gaussian-classes';
import fixture from './fixtures/classifiers-v2.json';

const METHODS = { ...edl, GemClassifier, MogmmClassifier, SoftmaxClassifier };
const NAMES = Object.keys(METHODS).filter((name) => name.endsWith('Classifier'));

beforeAll(() => useBackend('wasm'));

const draw = gaussianClasses(40, 16, 1);
const recast = ({ inputs, labels }) => ({
  inputs: inputs.map((row) => row.map((value, k) => (value + 50) * 10 ** ((k % 7) - 3))),
  labels,
});
const [train, test] = [recast(draw(15)), recast(draw(15))];
let probe: unknown;

it.each(NAMES)(
  '%s learns 40 classes from unscaled columns with no options, and is calibrated',
  async (name) => {
    const model = new METHODS[name]({ classes: 40 });
    const needs = name === 'PriorNetworkClassifier' && {
      outliers: recast(gaussianClasses(50, 16, 0)(1)).inputs,
    };
    await model.fit(train, { ...needs, shareProbe: (fit) => (probe ??= fit()) });
    const { predicted, probabilities } = await model.predict(test.inputs);
    model.dispose();
    // The softmax classifier gets just over 80% right, and softplus evidence 75%.
    expect(predicted.filter((label, row) => label === test.labels[row]).length / 600).toBeGreaterThan(0.78);
    expect(ece(probabilities, test.labels)).toBeLessThan(0.1);
  },
);

it.each([
  ['DaedlClassifier', 'vacuity'],
  ['GemClassifier', 'density'],
  ['MogmmClassifier', 'density'],
])("%s's %s knows new rows from weak and far ones, with fewer rows than columns", async (name, score) => {
  const wide = gaussianClasses(3, 128, 0.5);
  const model = new METHODS[name]({ classes: 3 });
  await model.fit(wide(30));
  const { inputs } = wide(20);
  const scores = async (rows): Promise<number[]> => (await model.predict(rows)).uncertainty[score];
  const familiar = await scores(inputs);
  // Rows near the centre are where a Gaussian on the features themselves is densest.
  const weak = gaussianClasses(60, 128, 0)(1).inputs.map((row) => row.map((value) => value / 2));
  for (const strange of [weak, inputs.map((row) => row.map((value) => 30 * value))]) {
    const all = [...familiar, ...(await scores(strange))];
    expect(
      auroc(
        all,
        all.map((_, row) => row >= 60),
      ),
    ).toBeGreaterThan(0.95);
  }
  if (score === 'vacuity') expect(familiar.filter((vacuity) => vacuity > 0.99).length).toBeLessThan(3);
  // One covariance takes 67 kB, and one for each class three times that.
  if (name === 'DaedlClassifier') expect((await model.save()).length).toBeLessThan(80_000);
  model.dispose();
});

it.each(fixture.saved)(
  'opens a $name saved in format version 2',
  async ({ name, base64, probabilities, uncertainty }) => {
    const prediction = await (await METHODS[name].load(Buffer.from(base64, 'base64'))).predict(
      fixture.inputs,
    );
    expectClose(prediction.probabilities, probabilities, 1e-4);
    for (const [score, values] of Object.entries(uncertainty))
      expectClose(prediction.uncertainty[score], values, 1e-3);
  },
);
