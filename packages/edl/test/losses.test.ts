// Expected numbers: fixtures/dirichlet.py, the textbook formulas under PyTorch's float64 autograd.
import * as tf from '@tensorflow/tfjs-core';
import * as edl from '@uq/edl';
import { useBackend } from '@uq/tensor-utils/backend';
import { oneHot } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { hasBackend } from '#test-support/backends';
import { expectGradients } from '#test-support/gradients';
import fixture from './fixtures/dirichlet.json';

const exp = (z, prior = 1) => edl.concentration(z, { evidence: 'exp', prior });
const losses = {
  squared: (z, y) => edl.evidentialLoss(z, y, { klWeight: 0.5 }),
  log: (z, y) => edl.evidentialLoss(z, y, { loss: 'log', evidence: 'exp', klWeight: 0.1 }),
  digamma: (z, y) => edl.evidentialLoss(z, y, { loss: 'digamma', evidence: 'relu' }),
  fisher: (z, y) => edl.fisherLoss(edl.concentration(z), y, { determinantWeight: 0.05 }),
  fisherExp: (z, y) => edl.fisherLoss(exp(z), y, { determinantWeight: 0.05 }),
  relaxed(z, y) {
    const alpha = edl.concentration(z, { prior: 0.1 });
    return tf.add(edl.squaredLoss(alpha, y, { variance: false }), edl.misleadingEvidenceKl(alpha, y, 0.1));
  },
  densityAware: (z, y) =>
    tf.add(edl.squaredLoss(exp(z, 1e-6), y), tf.mul(edl.misleadingEvidenceKl(exp(z, 1e-6), y), 0.05)),
  forward: (z, y) => edl.priorNetworkLoss(exp(z, 1e-8), y, { direction: 'forward' }),
  reverse: (z, y) => edl.priorNetworkLoss(exp(z, 1e-8), y),
  reverseOutlier: (z, y) => edl.priorNetworkLoss(exp(z, 1e-8), tf.zerosLike(y)),
  posterior: (z, y) => edl.posteriorNetworkLoss(exp(z), y, { entropyWeight: 0.01 }),
};

const hasNative = await hasBackend('native');

describe.each(['wasm', 'cpu', 'native'] as const)('on %s', (backend) => {
  if (backend === 'native' && !hasNative) return void it.skip('needs the native backend');
  beforeAll(() => useBackend(backend));

  describe.each(Object.entries(fixture.cases))('at %s', (_, { logits, labels, repeat, losses: expected }) => {
    // Float32 sums of a thousand terms, each near 7, leave about three decimals.
    const tolerance = repeat > 1 ? 2e-3 : 1e-4;

    it.each(Object.keys(losses))('the %s loss and its gradient match float64', (name) => {
      tf.tidy(() => {
        const z = tf.tile(tf.tensor2d(logits), [1, repeat]);
        const y = oneHot(labels, z.shape[1]);
        expectClose(losses[name](z, y).dataSync(), expected[name].value, tolerance);
        const gradient = tf
          .grad((x) => losses[name](x, y))(z)
          .arraySync();
        expect(gradient.flat().every(Number.isFinite)).toBe(true);
        const kept = gradient.map((row) => row.slice(0, 2 * logits[0].length));
        expectClose(kept, expected[name].gradient, tolerance);
      });
    });
  });
});

describe('the losses', () => {
  beforeAll(() => useBackend('wasm'));

  it.each(Object.keys(losses))('%s agrees with finite differences', async (name) => {
    const y = oneHot([0, 2], 3);
    const z = tf.tensor2d([1.2, -0.4, 0.3, 2.6, 0.8, -1.1], [2, 3]);
    await expectGradients((x) => losses[name](x, y), [z]);
  });

  it.each(Object.keys(losses))('%s passes a NaN logit on, for the loop to catch', (name) => {
    expect(losses[name](tf.tensor2d([[1, NaN, 0]]), oneHot([0], 3)).dataSync()[0]).toBeNaN();
  });

  it('leak nothing', () => {
    const [z, y] = [tf.tensor2d([[1, 2, 3]]), oneHot([0], 3)];
    const before = tf.memory().numTensors;
    for (const loss of [edl.evidentialLoss, edl.fisherLoss, edl.priorNetworkLoss, edl.posteriorNetworkLoss])
      loss(z, y).dispose();
    expect(tf.memory().numTensors).toBe(before);
  });

  it('anneal the KL term from 0 to 1', () => {
    expect([0, 5, 10, 50].map((epoch) => edl.annealedWeight(epoch))).toEqual([0, 0.5, 1, 1]);
    expect(edl.annealedWeight(0, 0)).toBe(1);
  });

  it('refuse bad input', () => {
    const [z, y] = [tf.zeros([2, 3]), oneHot([0, 1], 3)];
    expect(() => edl.evidentialLoss(z, tf.tensor1d([0, 1]))).toThrow(uqError('SHAPE_MISMATCH', /one-hot/));
    expect(() => edl.logLoss(z, oneHot([0], 3))).toThrow(uqError('SHAPE_MISMATCH', /\[1, 3\].*batch = 2/));
    expect(() => edl.vacuity([[1, 2]])).toThrow(uqError('INVALID_INPUT', /alpha .* Give a tensor/));
    expect(() => edl.evidentialLoss(z, y, { kl: 1 })).toThrow(uqError('INVALID_OPTION', /"kl"/));
    expect(() => edl.evidentialLoss(z, y, { prior: 0 })).toThrow(uqError('INVALID_OPTION', /prior/));
    expect(() => edl.evidentialLoss(z, y, { loss: 'mse' })).toThrow(uqError('INVALID_OPTION', /squared/));
  });
});
