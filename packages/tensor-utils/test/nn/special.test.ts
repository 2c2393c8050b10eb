import * as tf from '@tensorflow/tfjs-core';
import { digamma as digamma64, lgamma as lgamma64, trigamma as trigamma64 } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { crossEntropy, digamma, lgamma, oneHot, softplus, stopGradient, trigamma } from '@uq/tensor-utils/nn';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { expectGradients, randomTensor } from '#test-support/gradients';
import { gamma } from '../fixtures/training/references.json';

describe.each(['cpu', 'wasm'] as const)('on %s', (backend) => {
  beforeAll(() => useBackend(backend));

  it.each([lgamma, digamma, trigamma].map((f, order) => [f.name, f, order] as const))(
    '%s and its gradient match mpmath from 1e-8 to 1e30',
    async (_, f, order) => {
      const { value, grad } = tf.valueAndGrad((x) => f(x))(tf.tensor(gamma.x));
      expectClose(await value.data(), gamma.derivatives[order], 2e-6);
      expectClose(await grad.data(), gamma.derivatives[order + 1], 2e-6);
    },
  );

  it('keeps the relative accuracy of trigamma where it is tiny', async () => {
    const values = await trigamma(tf.tensor(gamma.x)).data();
    expectClose(
      values.map((value, i) => value / gamma.derivatives[2][i]),
      gamma.x.map(() => 1),
      1e-6,
    );
  });

  it('agrees with the float64 functions anywhere in the range', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.double({ min: -8, max: 30, noNaN: true }), { minLength: 1 }),
        async (powers) => {
          const x = powers.map((power) => Math.fround(10 ** power));
          for (const [f, exact] of [
            [lgamma, lgamma64],
            [digamma, digamma64],
            [trigamma, trigamma64],
          ]) {
            expectClose(await f(tf.tensor(x)).data(), x.map(exact), 3e-6);
          }
        },
      ),
      { seed: 0, numRuns: 40 },
    ));

  it('has a softplus that neither overflows nor rounds to 0', async () => {
    const x = [-80, -30, -1, 0, 1, 100, 1e30];
    const { value, grad } = tf.valueAndGrad((t) => softplus(t))(tf.tensor(x));
    const exact = x.map((v) => Math.max(v, 0) + Math.log1p(Math.exp(-Math.abs(v))));
    expectClose(
      (await value.data()).map((v, i) => v / exact[i]),
      x.map(() => 1),
      1e-5,
    );
    expectClose(
      await grad.data(),
      x.map((v) => 1 / (1 + Math.exp(-v))),
      1e-6,
    );
  });

  it('has a cross-entropy that survives huge and masked logits', async () => {
    const logits = tf.tensor([
      [1e4, -1e4, 0],
      [0, 0, -Infinity],
    ]);
    const { value, grad } = tf.valueAndGrad((x) => crossEntropy(x, oneHot([1, 0], 3)))(logits);
    expectClose(await value.data(), [2e4, Math.LN2], 1e-6);
    expectClose(await grad.data(), [1, -1, 0, -0.5, 0.5, 0], 1e-6);
    await expectGradients(crossEntropy, [randomTensor([2, 3]), tf.softmax(randomTensor([2, 3], 1))]);
    expect(() => crossEntropy(logits, tf.tensor([1, 0]))).toThrow(uqError('SHAPE_MISMATCH', /oneHot/));
  });

  it('treats a stopped tensor as a constant', async () => {
    expectClose(
      await tf
        .grad((x) => tf.mul(x, stopGradient(x)))(tf.tensor([2, 3]))
        .data(),
      [2, 3],
    );
  });
});
