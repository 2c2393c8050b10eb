// Expected numbers come from fixtures/mixture.py: PyTorch's distributions and autograd, in float64.
import * as tf from '@tensorflow/tfjs-core';
import { classLogDensities, dsSgvbLoss, mixtureLogits, mixtureRegularizer, mogmmFc } from '@uq/mogmm';
import { useBackend } from '@uq/tensor-utils/backend';
import { lossGradients, oneHot } from '@uq/tensor-utils/nn';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { hasBackend } from '#test-support/backends';
import { expectGradients, randomTensor } from '#test-support/gradients';
import fixture from './fixtures/mixture.json';

deepFreeze(fixture);
const native = await hasBackend('native');
const point = () => Object.values(fixture.inputs).map((values) => tf.tensor(values));
const mixtureOf = (means, logVariances, mixingLogits) => ({
  means,
  logVariances,
  mixingLogits,
  priors: tf.tensor(fixture.priors),
});
const rowLosses = (options) => (z, a, b, eta) =>
  dsSgvbLoss(z, oneHot(fixture.labels, 3), mixtureOf(a, b, eta), options);

for (const backend of ['wasm', 'cpu', 'native'] as const) {
  describe.skipIf(backend === 'native' && !native)(`on ${backend}`, () => {
    beforeAll(() => useBackend(backend));

    it('gives the densities, logits and regularisers of the fixture', async () => {
      const [z, ...parameters] = point();
      const mixture = mixtureOf(...parameters);
      expectClose(await classLogDensities(z, mixture).array(), fixture.classLogDensities, 1e-5);
      expectClose(await mixtureLogits(z, mixture).array(), fixture.logits, 1e-5);
      expectClose(await mixtureRegularizer(mixture).array(), fixture.regularizers.generalized, 1e-5);
      expectClose(await mixtureRegularizer(mixture, { form: 'kl' }).array(), fixture.regularizers.kl, 1e-5);
    });

    it.each(fixture.losses)(
      'gives its loss and gradients with $options',
      async ({ options, rows, gradients }) => {
        expectClose(await rowLosses(options)(...point()).array(), rows, 1e-5);
        const found = tf.grads((...at) => tf.mean(rowLosses(options)(...at)))(point());
        expectClose(await Promise.all(found.map((gradient) => gradient.data())), gradients, 2e-5);
      },
    );
  });
}

describe('the mixture', () => {
  beforeAll(() => useBackend('wasm'));

  it('has the gradients of finite differences', () =>
    expectGradients(rowLosses({ regularizerWeight: 0.1 }), point()));

  it('is a density: it integrates to 1', () => {
    const property = fc.asyncProperty(
      fc.nat(1000),
      fc.integer({ min: 1, max: 4 }),
      async (seed, components) => {
        const mixture = mixtureOf(
          randomTensor([3, components, 1], seed),
          randomTensor([3, components, 1], seed + 1, 0.4),
          randomTensor([3, components], seed + 2),
        );
        const grid = tf.reshape(tf.linspace(-20, 20, 801), [-1, 1]);
        expectClose(0.05 * (await tf.sum(tf.exp(classLogDensities(grid, mixture))).array()), 1, 1e-4);
      },
    );
    return fc.assert(property, { seed: 0, numRuns: 20 });
  });

  it('has a gradient at 2,048 dimensions, where every density is 0 in float64', async () => {
    const layer = mogmmFc(2048, 3).initialize(0);
    layer.setClassCounts([3, 1, 0]);
    const z = randomTensor([4, 2048]);
    expect(Math.exp(await tf.max(classLogDensities(z, layer.mixture())).array())).toBe(0);
    const { gradients } = lossGradients(layer, {}, (context) =>
      tf.mean(dsSgvbLoss(z, oneHot([0, 1, 0, 0], 3), layer.mixture(context), { regularizerWeight: 0 })),
    );
    expect(Object.keys(gradients)).toEqual(['means', 'logVariances', 'mixingLogits']);
    for (const gradient of Object.values(gradients)) {
      const size = await tf.sum(tf.abs(gradient)).array();
      expect(size > 0 && Number.isFinite(size)).toBe(true);
    }
  });

  it('refuses bad arguments by name', () => {
    const [z, a, b, eta] = point();
    const mixture = mixtureOf(a, b, eta);
    const loss = (options) => () => rowLosses(options)(z, a, b, eta);
    expect(() => classLogDensities(tf.zeros([2, 5]), mixture)).toThrow(
      uqError('SHAPE_MISMATCH', /features.*\[2, 5\].*\[batch, 4\]/),
    );
    expect(() => mixtureLogits([[1]], mixture)).toThrow(uqError('INVALID_INPUT', /features/));
    expect(() => mixtureLogits(z, mixtureOf(a, eta, eta))).toThrow(uqError('SHAPE_MISMATCH', /logVariances/));
    expect(() => dsSgvbLoss(z, tf.tensor(fixture.labels), mixture)).toThrow(
      uqError('SHAPE_MISMATCH', /targets/),
    );
    expect(loss({ rho: 4 })).toThrow(uqError('INVALID_OPTION', /"rho"/));
    expect(loss({ negativeWeight: -1 })).toThrow(uqError('INVALID_OPTION', /negativeWeight/));
    expect(loss({ negativeFloor: -9 })).toThrow(uqError('INVALID_OPTION', /printed/));
    expect(() => mogmmFc(4, 3).setClassCounts([0, 0, 0])).toThrow(uqError('INVALID_OPTION', /classCounts/));
  });
});
