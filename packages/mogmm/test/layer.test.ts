import * as tf from '@tensorflow/tfjs-core';
import * as tfl from '@tensorflow/tfjs-layers';
import { mogmmLayer } from '@uq/mogmm/layers';
import { useBackend } from '@uq/tensor-utils/backend';
import { oneHot } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { blobs } from '#test-support/classifier-contract';
import fixture from './fixtures/mixture.json';

const [data, test] = [blobs(150), blobs(30, 1)];

async function train(model, head, epochs: number) {
  const [x, y] = [tf.tensor(data.inputs), oneHot(data.labels, 3)];
  const optimizer = tf.train.adam(0.02);
  model.compile({ optimizer, loss: head.loss, metrics: ['categoricalAccuracy'] });
  const { history } = await model.fit(x, y, { epochs, shuffle: false, validationSplit: 0.2, verbose: 0 });
  tf.dispose([x, y]);
  optimizer.dispose();
  return history;
}

function build() {
  const head = mogmmLayer({ classes: 3, components: 2, classCounts: [2, 1, 1], negativeWeight: 2 });
  const layers = [
    tfl.layers.dense({
      units: 8,
      inputShape: [4],
      kernelInitializer: tfl.initializers.glorotUniform({ seed: 1 }),
    }),
    tfl.layers.batchNormalization({ trainable: false, momentum: 0.7 }),
    head,
  ];
  return { head, model: tfl.sequential({ layers }) };
}

describe('mogmmLayer', () => {
  beforeAll(() => useBackend('wasm'));

  it('has the logits, the loss and the input gradient of fixtures/mixture.py', async () => {
    const head = mogmmLayer({ classes: 3, components: 2, classCounts: [5, 3, 2], inputShape: [4] });
    const model = tfl.sequential({ layers: [head] });
    const [z, ...weights] = Object.values(fixture.inputs).map((values) => tf.tensor(values));
    for (const [i, weight] of head.trainableWeights.entries()) weight.write(weights[i]);
    const targets = oneHot(fixture.labels, 3);
    expectClose(await model.predict(z).array(), fixture.logits, 1e-5);
    expectClose(await head.loss(targets).array(), fixture.losses[0].rows, 1e-5);
    const gradient = tf.grad((x) => tf.mean(head.loss(targets, model.apply(x, { training: true }))))(z);
    expectClose(await gradient.data(), fixture.losses[0].gradients[0], 2e-5);
  });

  it("trains with the model's own fit, spots outliers after a refit, and leaks nothing", async () => {
    const { head, model } = build();
    const history = await train(model, head, 8);
    expect(history.val_loss.at(-1)).toBeLessThan(history.val_loss[0]);
    const before = tf.memory().numTensors;
    await head.refit(model, data);
    const { predicted, uncertainty } = await head.predict(model, [...test.inputs, [3, 3, 3, 3]]);
    expect(predicted.slice(0, 30)).toEqual(test.labels);
    expect(uncertainty.density[30]).toBeGreaterThan(Math.max(...uncertainty.density.slice(0, 30)));
    expect(uncertainty.density).not.toEqual(uncertainty.trainedDensity);

    await train(model, head, 1);
    const after = (await head.predict(model, test.inputs)).uncertainty;
    expect(after.density, 'training undoes the refit').toEqual(after.trainedDensity);
    expect(tf.memory().numTensors).toBe(before);
  });

  it('is saved and loaded with its model', async () => {
    const { head, model } = build();
    await train(model, head, 1);
    await head.refit(model, data);
    const saved = await model.save(tf.io.withSaveHandler(async (artifacts) => artifacts));
    const copy = await tfl.loadLayersModel(tf.io.fromMemory(saved));
    const copiedHead = copy.layers.at(-1);
    expect(copiedHead.getConfig()).toEqual(head.getConfig());
    expect(await copiedHead.predict(copy, test.inputs)).toEqual(await head.predict(model, test.inputs));
  });

  it('refuses bad input clearly', async () => {
    const { head, model } = build();
    expect(() => mogmmLayer({ units: 3 })).toThrow(uqError('INVALID_OPTION', /"units"/));
    expect(() => mogmmLayer({ classes: 3, classCounts: [1, 2] })).toThrow(
      uqError('SHAPE_MISMATCH', /classCounts/),
    );
    expect(() => tfl.sequential({ layers: [mogmmLayer({ classes: 3, inputShape: [2, 2] })] })).toThrow(
      uqError('SHAPE_MISMATCH', /Flatten/),
    );
    await expect(head.predict(build().model, test.inputs)).rejects.toThrow(
      uqError('INVALID_INPUT', /ends in it/),
    );
    await expect(head.predict(model, [[0, Number.NaN, 0, 0]])).rejects.toThrow(
      uqError('NON_FINITE', /row 0/),
    );
    expect((await head.predict(model, [])).uncertainty.density).toEqual([]);
  });
});
