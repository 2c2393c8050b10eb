import * as tf from '@tensorflow/tfjs-core';
import * as tfl from '@tensorflow/tfjs-layers';
import { evidentialHead, evidentialLoss } from '@uq/edl';
import { useBackend } from '@uq/tensor-utils/backend';
import { accuracy } from '@uq/tensor-utils/metrics';
import { oneHot } from '@uq/tensor-utils/nn';
import { beforeAll, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { blobs } from '#test-support/classifier-contract';
import fixture from './fixtures/dirichlet.json';

beforeAll(() => useBackend('wasm'));

it("trains a LayersModel in the library's own loop, and anneals", async () => {
  const { inputs, labels } = blobs(96);
  const model = tfl.sequential({
    layers: [tfl.layers.dense({ units: 3, inputShape: [4], kernelInitializer: 'zeros' })],
  });
  const head = evidentialHead();
  model.compile({ optimizer: tf.train.adam(0.05), loss: head.loss });
  await model.fit(tf.tensor2d(inputs), oneHot(labels, 3), {
    epochs: 6,
    shuffle: false,
    verbose: 0,
    callbacks: head.callbacks,
  });
  const test = blobs(30, 1);
  expect(accuracy(head.read(model.predict(tf.tensor2d(test.inputs))).probabilities, test.labels)).toBe(1);
  const [z, y] = [tf.tensor2d([[1, 2, 3]]), oneHot([0], 3)];
  expectClose(head.loss(y, z).dataSync(), evidentialLoss(z, y, { klWeight: 0.5 }).dataSync());
});

it('reads the scores that PyTorch gives in float64', () => {
  const logits = fixture.alpha.map((row) => row.map((alpha) => alpha - 1));
  const { probabilities, uncertainty } = evidentialHead({ evidence: 'relu' }).read(logits);
  expectClose(probabilities, fixture.measures.dirichletMean, 1e-8);
  for (const [name, scores] of Object.entries(uncertainty)) expectClose(scores, fixture.measures[name], 1e-8);
});

it('ranks rows beyond the logit limit of training', () => {
  const leads = [40, 100, 500];
  const { uncertainty } = evidentialHead({ evidence: 'exp' }).read(leads.map((lead) => [lead, 0]));
  expectClose(
    uncertainty.vacuity.map(Math.log),
    leads.map((lead) => Math.LN2 - lead),
  );
  expect(uncertainty.mutualInformation.map((score, i, all) => score > (all[i + 1] ?? 0))).toEqual([
    true,
    true,
    true,
  ]);
});

it('refuses bad options and NaN', () => {
  expect(() => evidentialHead({ loss: 'mse' })).toThrow(uqError('INVALID_OPTION', /loss/));
  expect(() => evidentialHead().read([[0, NaN]])).toThrow(uqError('NON_FINITE', /row 0, column 1/));
});
