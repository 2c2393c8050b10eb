// Expected numbers: fixtures/gem.py, which runs Algorithm 1 and fits the density in float64.
import * as tf from '@tensorflow/tfjs-core';
import { GemClassifier } from '@uq/gem';
import { useBackend } from '@uq/tensor-utils/backend';
import { lossGradients, oneHot } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose } from '#test-support/assertions';
import fixture from './fixtures/gem.json';

const { bank, outliers, models, scores } = deepFreeze(fixture);
const labels = bank.map((_, row) => row % 3);

async function fixed(variant: string, options = {}) {
  const { heads, weights } = models[variant];
  const hidden = { energy: [5], gate: [], router: [] };
  const model = new GemClassifier({
    classes: 3,
    adapt: false,
    variant,
    heads,
    hidden,
    spectralNorm: false,
    ...options,
  });
  // The density is fitted to the inputs alone, so it outlasts the new weights.
  await model.fit({ inputs: bank, labels }, { steps: 1 });
  const parameters = model.head.trainableParameters();
  expect([...parameters.keys()].sort()).toEqual(Object.keys(weights).sort());
  for (const [path, parameter] of parameters) parameter.assign(weights[path].flat());
  return model;
}

beforeAll(() => useBackend('wasm'));

it.each(Object.keys(models))(
  "the whole loss of %s, and every parameter's gradient, match float64",
  async (variant) => {
    const model = await fixed(variant);
    tf.tidy(() => {
      const batch = {
        inputs: tf.tensor(bank.slice(0, 4)),
        targets: oneHot(labels.slice(0, 4), 3),
        outliers: variant === 'fi' ? tf.tensor(outliers) : undefined,
      };
      const { loss, gradients } = lossGradients(model.head, { training: true }, (step) =>
        model.loss(batch, step),
      );
      expectClose(loss.dataSync(), [models[variant].loss], 1e-5);
      for (const [path, expected] of Object.entries(models[variant].gradients))
        expectClose(gradients[path].dataSync(), expected, 2e-5);
    });
    model.dispose();
  },
);

describe.each([
  ['class', { covariance: 'class' }],
  ['shared', { covariance: 'shared' }],
  ['printed', { standardize: false }],
])('with the %s density', (form, density) => {
  it('the probabilities and every score match float64', async () => {
    const model = await fixed('fi', { density });
    // In the fixture's order, which decides the rows that are held out.
    const features = bank.map((row) => Float32Array.from(row, (value) => value / Math.hypot(...row)));
    await model.head.density.fit({ features, labels });
    const { probabilities, uncertainty } = await model.predict([...bank.slice(0, 4), ...outliers]);
    for (const [name, expected] of Object.entries(scores[form]))
      expectClose({ probabilities, ...uncertainty }[name], expected, 2e-4);
    model.dispose();
  });
});
