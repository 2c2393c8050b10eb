// Expected values come from JavaScript's float64 `Math`, and for erf from its series.
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { normal, stockOp } from './support.ts';

beforeAll(() => useBackend('wasm'));

/** Abramowitz and Stegun 7.1.6, whose terms all have one sign. */
function erf(x: number) {
  if (!(Math.abs(x) < 6)) return Math.sign(x);
  let sum = 0;
  for (let n = 0, term = x; n < 200; n++, term *= (2 * x * x) / (2 * n + 1)) sum += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

const sigmoid = (x: number) => 1 / (1 + Math.exp(-x));
const magnitudes = Array.from({ length: 4001 }, (_, i) => [10 ** (i / 55 - 37), i / 500, i / 35]).flat();
const points = Float32Array.from([...magnitudes, ...magnitudes.map((x) => -x), Infinity, -Infinity, NaN]);

it.each([
  ['exp', tf.exp, Math.exp],
  ['tanh', tf.tanh, Math.tanh],
  ['erf', tf.erf, erf],
  ['sqrt', tf.sqrt, Math.sqrt],
  ['rsqrt', tf.rsqrt, (x) => 1 / Math.sqrt(x)],
  ['softplus', tf.softplus, (x) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)))],
  ['the slope of softplus', tf.grad(tf.softplus), sigmoid],
])('%s has a relative error under 1e-6, and the right limits', (_name, op, exact) => {
  const values = op(tf.tensor1d(points)).dataSync();
  const wrong = points.filter((x, i) => {
    const expected = Math.fround(exact(x));
    if (!Number.isFinite(expected)) return !Object.is(values[i], expected);
    return !(Math.abs(values[i] - expected) <= 1e-6 * Math.abs(expected) + 3e-45);
  });
  expect(Array.from(wrong.slice(0, 5))).toEqual([]);
});

it.each([
  ['relu', tf.relu, (x) => Number(x > 0)],
  ['leakyRelu', (x) => tf.leakyRelu(x, 0.3), (x) => (x > 0 ? 1 : 0.3)],
  ['abs', tf.abs, Math.sign],
  ['sigmoid', tf.sigmoid, (x) => sigmoid(x) * sigmoid(-x)],
  ['tanh', tf.tanh, (x) => Math.cosh(x) ** -2],
])('the gradient of %s is its slope times dy', (_name, op, slope) => {
  for (const size of [0, 1, 6, 43]) {
    const [x, dy] = [normal([size], 1), normal([size], 2)];
    const expected = Array.from(x.dataSync(), (value, i) => slope(value) * dy.dataSync()[i]);
    expectClose(tf.grad(op)(x, dy).dataSync(), expected, 1e-6);
  }
});

describe('a NaN', () => {
  const image = (x) => tf.reshape(x, [1, 3, 3, 1]);
  const filter = () => tf.ones([3, 3, 1, 1]);
  const ops = {
    ...Object.fromEntries(
      'relu relu6 elu leakyRelu step sigmoid tanh softplus erf exp log sqrt abs neg square max min sum mean softmax logSoftmax logSumExp'
        .split(' ')
        .map((name) => [name, stockOp(name)]),
    ),
    clipByValue: (x) => tf.clipByValue(x, 0, 1),
    maximum: (x) => tf.maximum(2, x),
    minimum: (x) => tf.minimum(0, x),
    maxPool: (x) => tf.maxPool(image(x), 3, 1, 'valid'),
    avgPool: (x) => tf.avgPool(image(x), 3, 1, 'valid'),
    conv2d: (x) =>
      tf.fused.conv2d({ x: image(x), filter: filter(), strides: 1, pad: 'valid', activation: 'relu' }),
    depthwiseConv2d: (x) => tf.depthwiseConv2d(image(x), filter(), 1, 'valid'),
    matMul: (x) => tf.fused.matMul({ a: tf.reshape(x, [1, 9]), b: tf.ones([9, 2]), activation: 'relu' }),
  };
  it.each(Object.entries(ops))('passes through %s from any place', (_name, op) => {
    for (let at = 0; at < 9; at++) {
      const x = tf.tensor1d(new Float32Array(9).fill(1).fill(NaN, at, at + 1));
      expect(Array.from(op(x).dataSync()), `place ${at}`).toContainEqual(NaN);
    }
  });
});
