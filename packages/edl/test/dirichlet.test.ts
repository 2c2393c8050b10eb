// Expected numbers: fixtures/dirichlet.py, from PyTorch's Dirichlet in float64.
import * as tf from '@tensorflow/tfjs-core';
import * as edl from '@uq/edl';
import { useBackend } from '@uq/tensor-utils/backend';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { expectGradients } from '#test-support/gradients';
import fixture from './fixtures/dirichlet.json';

const measures = { ...edl };

beforeAll(() => useBackend('wasm'));

it.each(Object.entries(fixture.measures))('%s matches float64, up to α of two million', (name, expected) => {
  expectClose(measures[name](tf.tensor2d(fixture.alpha)).dataSync(), expected, 2e-5);
});

it.each(Object.keys(fixture.measures))('%s agrees with finite differences', async (name) => {
  await expectGradients((alpha) => measures[name](alpha), [tf.tensor2d([1.3, 2.1, 1.6, 12, 1.4, 3], [2, 3])]);
});

it('differentiates the KL divergence by both arguments', async () => {
  await expectGradients(edl.dirichletKl, [tf.tensor2d([[1.3, 14, 0.6]]), tf.tensor2d([[2, 0.7, 5]])]);
});

it('gives dissonance a finite gradient where there is no evidence', () => {
  expect(
    tf
      .grad((alpha) => edl.dissonance(alpha))(tf.ones([1, 3]))
      .dataSync()
      .every(Number.isFinite),
  ).toBe(true);
});

it('keeps the bounds of an opinion', () => {
  const logits = fc.array(fc.double({ min: -100, max: 100, noNaN: true }), { minLength: 2, maxLength: 12 });
  const property = fc.property(logits, fc.constantFrom('softplus', 'exp', 'relu'), (row, evidence) =>
    tf.tidy(() => {
      const alpha = edl.concentration(tf.tensor2d([row]), { evidence });
      const read = (tensor) => tensor.dataSync()[0];
      expectClose(read(tf.sum(edl.belief(alpha))) + read(edl.vacuity(alpha)), 1, 1e-5);
      expect(read(edl.dissonance(alpha))).toBeLessThanOrEqual(1 - read(edl.vacuity(alpha)) + 1e-5);
      expect(read(edl.expectedEntropy(alpha))).toBeLessThanOrEqual(read(edl.predictiveEntropy(alpha)) + 1e-5);
      expect(read(edl.dirichletKl(alpha))).toBeGreaterThan(-1e-4);
    }),
  );
  fc.assert(property, { seed: 1, numRuns: 50 });
});
