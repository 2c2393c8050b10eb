import * as tf from '@tensorflow/tfjs-core';
import { DaedlClassifier, EdlClassifier, inputGradient, mcDropout, odin, PostNetClassifier } from '@uq/edl';
import { argmax, softmax } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { batchNorm, dense, dropout, oneHot, sequential, tanh } from '@uq/tensor-utils/nn';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { blobs } from '#test-support/classifier-contract';

const { inputs, labels } = blobs(6, 1);
const settings = { epochs: 2, learningRate: 0.03 };

beforeAll(() => useBackend('wasm'));

describe('on a linear model, where the gradient is W (p − y) / T', () => {
  const model = new SoftmaxClassifier({ classes: 3, adapt: false });
  let logitsOf: (row: number[]) => number[];
  let gradientOf: (row: number[], label: number, temperature: number) => number[];

  beforeAll(async () => {
    await model.fit(blobs(96), settings);
    const [weights, bias] = [model.head.weight.variable.arraySync(), model.head.bias.variable.arraySync()];
    logitsOf = (row) => bias.map((b, k) => row.reduce((sum, x, j) => sum + x * weights[j][k], b));
    gradientOf = (row, label, temperature) => {
      const errors = softmax(logitsOf(row), temperature).map((p, k) => p - Number(k === label));
      return weights.map((line) => line.reduce((sum, w, k) => sum + (w * errors[k]) / temperature, 0));
    };
  });

  it('inputGradient matches it', () => {
    const gradient = inputGradient(model, tf.tensor2d(inputs), {
      targets: oneHot(labels, 3),
      temperature: 2,
    });
    expectClose(
      gradient.arraySync(),
      inputs.map((row, i) => gradientOf(row, labels[i], 2)),
      1e-6,
    );
  });

  it('ODIN steps against its sign', async () => {
    const expected = inputs.map((row) => {
      const gradient = gradientOf(row, argmax(logitsOf(row)), 1000);
      return 1 - Math.max(...softmax(logitsOf(row.map((x, j) => x - 0.1 * Math.sign(gradient[j]))), 1000));
    });
    expectClose(await odin(model, inputs, { epsilon: 0.1, batchSize: 4 }), expected, 1e-9);
  });

  it('both refuse what they cannot do', async () => {
    await expect(mcDropout(model, inputs)).rejects.toThrow(uqError('INVALID_INPUT', /no dropout/));
    await expect(odin({}, inputs)).rejects.toThrow(uqError('INVALID_INPUT', /SoftmaxClassifier/));
    await expect(odin(model, inputs, { eps: 1 })).rejects.toThrow(uqError('INVALID_OPTION', /epsilon/));
    await expect(odin(new SoftmaxClassifier({ classes: 3 }), inputs)).rejects.toThrow(
      uqError('NOT_FITTED', /fit/),
    );
  });
});

describe.each([SoftmaxClassifier, EdlClassifier, DaedlClassifier, PostNetClassifier])(
  'with $name',
  (Method) => {
    const backbone = sequential(dense(4, 8), batchNorm(8), tanh(), dropout(0.2));
    const model = new Method({ classes: 3, backbone });
    beforeAll(() => model.fit(blobs(96), settings));

    it('ODIN makes each answer more confident, and leaks nothing', async () => {
      const before = tf.memory().numTensors;
      const [still, moved] = [await odin(model, inputs, { epsilon: 0 }), await odin(model, inputs)];
      expect(moved.filter((score, i) => score < still[i])).toHaveLength(6);
      expect(await odin(model, [])).toEqual([]);
      expect(tf.memory().numTensors).toBe(before);
    });

    it('MC dropout is seeded, and leaves the model as it was', async () => {
      const plain = await model.predict(inputs);
      const first = await mcDropout(model, inputs);
      expect(await mcDropout(model, inputs)).toEqual(first);
      expect((await mcDropout(model, inputs, { seed: 9 })).logits).not.toEqual(first.logits);
      expect(Math.min(...first.uncertainty.mutualInformation)).toBeGreaterThan(0);
      expect(await model.predict(inputs)).toEqual(plain);
    });
  },
);

it("MC dropout averages the classifier's own probabilities over the masks", async () => {
  // One input and a rate of ½ leave two outcomes: the input doubled, or 0.
  const model = new EdlClassifier({ classes: 2, backbone: dropout(0.5) });
  await model.fit({ inputs: [[1], [-1]], labels: [0, 1] }, { epochs: 10, learningRate: 0.3 });
  const outcomes = await model.predict([[2], [0]]);
  const { logits, probabilities, uncertainty } = await mcDropout(model, [[1]], { passes: 20 });
  const kept = (logits[0][0] - outcomes.logits[1][0]) / (outcomes.logits[0][0] - outcomes.logits[1][0]);
  const mix = (on, off) => kept * on + (1 - kept) * off;
  expect(Math.abs(kept - 0.5)).toBeLessThan(0.4);
  expectClose(probabilities[0][0], mix(outcomes.probabilities[0][0], outcomes.probabilities[1][0]), 1e-9);
  expectClose(uncertainty.expectedEntropy, mix(...outcomes.uncertainty.entropy), 1e-9);
});
