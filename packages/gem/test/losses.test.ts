// Expected numbers: fixtures/gem.py, the paper's formulas under PyTorch's float64 autograd.
import * as tf from '@tensorflow/tfjs-core';
import { concentration } from '@uq/edl';
import * as gem from '@uq/gem';
import { useBackend } from '@uq/tensor-utils/backend';
import { oneHot } from '@uq/tensor-utils/nn';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { expectGradients, randomTensor } from '#test-support/gradients';
import fixture from './fixtures/gem.json';

/** From the fixture's four inputs to what the terms read. */
function parts([logits, router, gate, energy]: tf.Tensor[], repeat = 1) {
  const rows = tf.tile(tf.reshape(logits, [4, 4]), [1, repeat]);
  const alpha = tf.reshape(concentration(rows, { evidence: 'exp', prior: 1e-8 }), [2, 2, -1]);
  const weights = tf.softmax(router);
  const bounded = tf.add(tf.mul(tf.sigmoid(tf.tile(gate, [1, repeat])), 0.8), 0.1);
  const p = gem.gateProbabilities(gem.mixtureMean(alpha, weights), bounded);
  return { alpha, weights, p, energy, y: oneHot([1, 2], 4 * repeat) };
}

const terms = {
  squared: ({ p, y }) => gem.gatedSquaredLoss(p, y),
  log: ({ p, y }) => gem.gatedLogLoss(p, y),
  kl: ({ alpha, weights }) => gem.mixtureKl(alpha, weights),
  fisher({ alpha, weights, y }, strength = 0.3) {
    const proxy = gem.fisherProxy(alpha, y);
    return gem.fisherRegularizer(proxy, gem.modulateWeights(weights, proxy, strength));
  },
  entropy: ({ p }) => gem.gatedEntropy(p),
  familiarEnergy: ({ energy }) => gem.familiarEnergyLoss(energy),
  outlierEnergy: ({ energy }) => gem.outlierEnergyLoss(energy),
};

/** Makes an output depend on every input, as `tf.grads` asks. */
const ofAll = (output: tf.Tensor, inputs: tf.Tensor[]) =>
  inputs.reduce((sum, input) => tf.add(sum, tf.mul(tf.sum(input), 0)), output);

beforeAll(() => useBackend('wasm'));

describe.each(Object.entries(fixture.cases))('at %s', (_, { inputs, repeat, expected }) => {
  it.each(Object.keys(terms))('the %s term and its gradient match float64', (name) => {
    // Float32 sums of a thousand terms leave about three decimals.
    const tolerance = repeat > 1 ? 2e-3 : 1e-4;
    tf.tidy(() => {
      const point = inputs.map((values) => tf.tensor(values));
      const term = (...at: tf.Tensor[]) => ofAll(terms[name](parts(at, repeat)), at);
      expectClose(term(...point).dataSync(), expected[name].value, tolerance);
      const gradients = tf
        .grads(term)(point)
        .map((gradient) => gradient.dataSync());
      expectClose(gradients, expected[name].gradients, tolerance);
    });
  });
});

// At strength 0, since the modulation holds the proxy constant and differences do not.
it.each(Object.keys(terms))("the %s term's gradient matches central differences", (name) =>
  expectGradients(
    (...at) => ofAll(terms[name](parts(at), 0), at),
    [[2, 2, 4], [2, 2], [2, 4], [2]].map((shape, seed) => randomTensor(shape, seed)),
    { probes: 4 },
  ),
);

it('modulation keeps a distribution, and favours the head with the smaller proxy', () => {
  const proxy = fc.integer({ min: 0, max: 200 }).map((value) => value / 100);
  const property = fc.property(proxy, proxy, (a, b) => {
    const [first, second] = tf.tidy(() =>
      gem.modulateWeights(tf.tensor([[0.5, 0.5]]), tf.tensor([[a, b]]), 0.3).dataSync(),
    );
    expectClose(first + second, 1, 1e-6);
    expect(Math.sign(first - second)).toBe(Math.sign(b - a));
  });
  fc.assert(property, { seed: 0, numRuns: 50 });
});

it('stays finite at a probability of exactly 0', () => {
  const [p, y] = [tf.tensor([[0, 1]]), tf.tensor([[1, 0]])];
  for (const term of [(x) => gem.gatedLogLoss(x, y), gem.gatedEntropy]) {
    expect([...term(p).dataSync(), ...tf.grad(term)(p).dataSync()].every(Number.isFinite)).toBe(true);
  }
});

it('refuses shapes that would broadcast', () => {
  expect(() => gem.mixtureMean(tf.ones([2, 3, 4]), tf.ones([2, 1]))).toThrow(
    uqError('SHAPE_MISMATCH', /weights.*\[2, 1\].*heads = 3/),
  );
  expect(() => gem.gatedLogLoss(tf.ones([2, 2]), tf.ones([2]))).toThrow(uqError('SHAPE_MISMATCH', /targets/));
  expect(() => gem.gatedEntropy([[1]] as never)).toThrow(uqError('INVALID_INPUT', /Give a tensor/));
});
