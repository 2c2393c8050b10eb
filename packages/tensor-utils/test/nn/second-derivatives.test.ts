// The expected values are central differences of the first derivative.
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import { digamma, gelu, layerNorm, lgamma, logSoftmax, silu, softplus } from '@uq/tensor-utils/nn';
import { beforeAll, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { expectGradients, randomTensor } from '#test-support/gradients';

beforeAll(() => useBackend('wasm'));

type Op = (x: tf.Tensor) => tf.Tensor;

const slopeOf = (op: Op) => tf.grad((x) => tf.sum(tf.mul(tf.sin(op(x)), randomTensor([3, 4], 2))));

it.each<[string, Op]>([
  ['exp', (x) => tf.exp(tf.div(x, 2))],
  ['tanh', tf.tanh],
  ['sigmoid', tf.sigmoid],
  ['softmax', tf.softmax],
  ["TensorFlow.js's logSoftmax", tf.logSoftmax],
  ['logSoftmax', logSoftmax],
  ['softplus', softplus],
  ['silu', (x) => silu().forward(x, {})],
  ['gelu', (x) => gelu().forward(x, {})],
  ['layerNorm', (x) => layerNorm(4, { affine: false }).forward(x, {})],
  ['lgamma', (x) => lgamma(tf.add(tf.square(x), 1))],
  ['digamma', (x) => digamma(tf.add(tf.square(x), 1))],
  ['a fused product', (x) => tf.fused.matMul({ a: x, b: randomTensor([4, 4], 3), activation: 'sigmoid' })],
])('has the second derivative of %s', (_, op) => expectGradients(slopeOf(op), [randomTensor([3, 4], 1)]));

it('has a third derivative', () => {
  const t = Math.tanh(0.3);
  const third = tf.grad(tf.grad(tf.grad(tf.tanh)))(tf.scalar(0.3));
  expectClose(third.dataSync(), [(1 - t * t) * (6 * t * t - 2)], 1e-5);
});

it("is right for a value that was computed before the inner gradient's function", () => {
  const slope = (x: tf.Tensor) => {
    const y = tf.exp(x);
    return tf.grad(() => tf.clone(y))(x);
  };
  expectClose(tf.grad(slope)(tf.scalar(1)).dataSync(), [Math.E], 1e-5);
});

it('refuses the second derivative of an op whose gradient reads an intermediate value', () => {
  const loss: Op = (x) => tf.losses.softmaxCrossEntropy(tf.fill([3, 4], 0.25), x);
  expect(() => tf.grad(slopeOf(loss))(randomTensor([3, 4], 1))).toThrow(
    uqError('INVALID_OPTION', /no second derivative/),
  );
});
