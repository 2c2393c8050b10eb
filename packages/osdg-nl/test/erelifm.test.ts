import { readFile } from 'node:fs/promises';
import * as tf from '@tensorflow/tfjs-core';
import { addLabelNoise, ErelifmClassifier } from '@uq/osdg-nl';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { getWeights } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { blobs, describeClassifierContract } from '#test-support/classifier-contract';
import step from './fixtures/meta-step.json';

const residuals = {
  field: { type: 'mlp', width: 8, depth: 1 },
  training: { steps: 1 },
  sampling: { solver: 'euler', steps: 1 },
};
const zeros = (_, __, rows: Float32Array) => new Float32Array(rows.length);
const { inputs, labels } = blobs(96);
const domain = labels.map((_, row) => (row < 48 ? 30 : 7));
const trusted = deepFreeze(labels.map(() => false));

beforeAll(() => useBackend('wasm'));

describeClassifierContract(ErelifmClassifier, {
  fit: { batchSize: 32, learningRate: 0.05, residuals, recording: { training: { epochs: 2 } } },
  data: (data) => ({ ...data, columns: { domain } }),
});

describe('ErelifmClassifier', () => {
  it("takes PyTorch's first-order step of Algorithm 1", async () => {
    // See fixtures/meta-step.py. With two classes, two domains and one noisy row, the step has no randomness.
    const model = new ErelifmClassifier({ classes: 2, ...step.options });
    const options = {
      steps: 1,
      optimizer: 'sgd',
      learningRate: step.rate,
      suspect: [false, false, false, false, true],
      residuals: (transfers) =>
        transfers.flatMap((t) => (t.sourceClass === t.targetClass ? step.toDomain : step.toClass)),
    };
    await model.fit(step.data, options);
    model.head.weight.assign(Float32Array.from(step.before[0]));
    model.head.bias.assign(Float32Array.from(step.before[1]));
    const { history } = await model.fit(step.data, options);
    const { weight, bias } = await getWeights(model.head);
    expectClose([history[0].loss, weight.data, bias.data], [step.loss, step.after], 1e-5);

    const [row] = step.data.inputs;
    const odds = [0, 1, 2].map((k) =>
      Math.exp(row.reduce((sum, x, i) => sum + x * step.after[0][3 * i + k], step.after[1][k])),
    );
    const { uncertainty, probabilities } = await model.predict([row]);
    expectClose(uncertainty.unknown, 1 - Math.max(odds[0], odds[1]) / (odds[0] + odds[1] + odds[2]), 1e-5);
    expectClose(probabilities[0][0], odds[0] / (odds[0] + odds[1]), 1e-5);
  });

  it('moves only clean rows, each to another domain and to another class, never both at once', async () => {
    const seen = new Set<string>();
    const watch = (transfers, random, rows: Float32Array) => {
      for (const [i, { sourceClass, targetClass, sourceDomain, targetDomain }] of transfers.entries()) {
        const row = inputs.findIndex((values) => Math.fround(values[0]) === rows[4 * i]);
        expect([row % 4 > 0, sourceClass, sourceDomain]).toEqual([true, labels[row], row < 48 ? 1 : 0]);
        expect(sourceClass === targetClass).not.toBe(sourceDomain === targetDomain);
        seen.add([sourceClass, targetClass, sourceDomain, targetDomain].join());
      }
      return zeros(transfers, random, rows);
    };
    const suspect = labels.map((_, row) => row % 4 === 0);
    await new ErelifmClassifier({ classes: 3 }).fit(
      { inputs, labels, columns: { domain } },
      { epochs: 2, suspect, residuals: watch },
    );
    expect(seen.size).toBe(3 * 2 * (1 + 2));
  });

  it('learns the true classes from labels of which 40% are wrong, and says which those are', async () => {
    const data = blobs(240);
    const noisy = addLabelNoise(data.labels, { classes: 3, rate: 0.4 });
    const model = new ErelifmClassifier({ classes: 3 });
    await model.fit({ inputs: data.inputs, labels: noisy }, { batchSize: 48, learningRate: 0.05, residuals });
    const { probabilities } = await model.predict(inputs);
    // A model that fits the noisy labels gives the true class 0.6.
    expect(labels.reduce((sum, label, row) => sum + probabilities[row][label], 0) / 96).toBeGreaterThan(0.9);
    expect(
      model.wrongLabels.suspect.filter((flag, row) => flag === (noisy[row] !== data.labels[row])).length,
    ).toBeGreaterThan(225);
  });

  it('trains with one domain and an empty noisy set', async () => {
    const model = new ErelifmClassifier({ classes: 3 });
    await model.fit({ inputs, labels }, { steps: 20, learningRate: 0.1, suspect: trusted, residuals });
    expect((await model.predict(inputs)).predicted).toEqual(labels);
  });

  it('trains its default flow on images, and frees it', async () => {
    const random = createRandom(0);
    const images = {
      data: Uint8Array.from({ length: 6 * 16 * 20 }, () => random.integer(256)),
      shape: [6, 16, 20, 1],
    };
    const [model, before] = [new ErelifmClassifier({ classes: 3 }), tf.memory().numTensors];
    let flowSteps = 0;
    const training = { steps: 2, onProgress: () => flowSteps++ };
    await model.fit(
      { inputs: images, labels: labels.slice(0, 6) },
      { steps: 1, suspect: trusted.slice(0, 6), residuals: { training } },
    );
    expect([flowSteps, tf.memory().numTensors - before]).toEqual([2, model.network.parameters().size]);
  });

  it.each([
    [{ sampling: { solver: 'heun' } }, /solver/],
    [{ sampling: { step: 2 } }, /"step"/],
    [{ training: { step: 2 } }, /"step"/],
    [{ training: { learningRate: -1 } }, /learningRate/],
  ])('refuses the residuals %j before anything is trained', async (given, message) => {
    const training = { onProgress: () => expect.unreachable() };
    const options = { recording: { training }, residuals: { training, ...given } };
    await expect(new ErelifmClassifier({ classes: 3 }).fit({ inputs, labels }, options)).rejects.toThrow(
      uqError('INVALID_OPTION', message),
    );
  });

  it('opens a model of format version 1', async () => {
    // Saved after the step of fixtures/meta-step.json.
    const model = await ErelifmClassifier.load(
      await readFile(new URL('fixtures/erelifm-v1.safetensors', import.meta.url)),
    );
    expectClose((await model.predict([[0, 0, 0]])).logits, step.after[1].slice(0, 2), 1e-5);
  });

  it.each([
    [{}, { suspect: trusted.map(() => true) }, 'TOO_FEW_ROWS', /clean set is empty/],
    [{}, { suspect: trusted.slice(1) }, 'SHAPE_MISMATCH', /suspect has 95/],
    [{}, { suspect: trusted.with(3, 2) }, 'INVALID_INPUT', /suspect row 3/],
    [{}, { recording: {} }, 'INVALID_OPTION', /only one/],
    [{}, { residuals: { feild: {} } }, 'INVALID_OPTION', /"feild"/],
    [{}, { residuals: () => [0] }, 'SHAPE_MISMATCH', /sampler's result has 1 values/],
    [{ columns: { domains: domain } }, {}, 'INVALID_OPTION', /"domains"/],
  ])('refuses bad input %#, and leaks nothing', async (data, options, code, message) => {
    const before = tf.memory().numTensors;
    const fit = new ErelifmClassifier({ classes: 3 }).fit(
      { inputs, labels, ...data },
      { suspect: trusted, residuals: zeros, ...options },
    );
    await expect(fit).rejects.toThrow(uqError(code, message));
    expect(tf.memory().numTensors).toBe(before);
  });
});
