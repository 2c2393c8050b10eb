// Expected values come from plain float64 loops in this file, or from TensorFlow.js's `cpu` engine.
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { between, forAll, indices, normal, onCpu, place, stockOp } from './support.ts';

beforeAll(async () => {
  await useBackend('cpu');
  await useBackend('wasm');
});

function expectLikeCpu(compute: () => tf.Tensor, tolerance = 1e-5) {
  const run = () => {
    const result = compute();
    return { shape: result.shape, dtype: result.dtype, values: Array.from(result.dataSync()) };
  };
  const [{ values, ...form }, expected] = [run(), onCpu(run)];
  expect(expected).toMatchObject(form);
  expectClose(values, expected.values, tolerance);
}

/** Up to five axes, each with a length and two free choices. */
const axes = fc.array(fc.tuple(fc.constantFrom(1, 2, 3, 4, 5, 9, 2, 3, 0), between(0, 5), between(0, 5)), {
  maxLength: 5,
});
const shapeOf = (list) => list.map(([length]) => length);

describe('matMul', () => {
  function check([m, k, n], transposeA, transposeB, aBatch: number[] = [], bBatch: number[] = []) {
    const a = normal([...aBatch, ...(transposeA ? [k, m] : [m, k])], 1);
    const b = normal([...bBatch, ...(transposeB ? [n, k] : [k, n])], 2);
    const [left, right] = [a.dataSync(), b.dataSync()];
    const batch = tf.broadcast_util.assertAndGetBroadcastShape(aBatch, bBatch);
    const expected = indices(batch).flatMap((index) => {
      const [aStart, bStart] = [place(aBatch, index) * m * k, place(bBatch, index) * k * n];
      return indices([m, n]).map(([i, j]) => {
        let sum = 0;
        for (let p = 0; p < k; p++) {
          sum +=
            left[aStart + (transposeA ? p * m + i : i * k + p)] *
            right[bStart + (transposeB ? j * k + p : p * n + j)];
        }
        return sum;
      });
    });
    const product = tf.matMul(a, b, transposeA, transposeB);
    expect(product.shape).toEqual([...batch, m, n]);
    expectClose(product.dataSync(), expected, 1e-4);
  }

  it('multiplies any sizes, transposed and broadcast', () => {
    const sizes = fc.tuple(between(0, 13), between(0, 13), between(0, 19));
    const batch = fc.constantFrom([], [1], [3], [2, 1], [2, 3], [2, 1, 3]);
    forAll(fc.tuple(sizes, fc.boolean(), fc.boolean(), batch, batch), (c) => check(...c), 300);
  });

  it('spans several cache blocks', () => {
    for (const [a, b] of indices([2, 2])) check([7, 771, 261], a === 1, b === 1);
  });

  it('refuses inner sizes that differ', () => {
    expect(() => tf.matMul(tf.ones([2, 3]), tf.ones([4, 2]))).toThrow(
      uqError('SHAPE_MISMATCH', /\[2,3\] by \[4,2\]/),
    );
  });
});

describe('against the cpu engine', () => {
  it.each(['add', 'sub', 'mul', 'div', 'maximum', 'minimum', 'squaredDifference'])('%s broadcasts', (op) => {
    forAll(
      fc.tuple(axes, between(0, 2), fc.boolean()),
      ([list, dropped, swap]) => {
        const shapes = [1, 2].map((side) => list.map((axis) => (axis[side] < 2 ? 1 : axis[0])));
        shapes[Number(swap)].splice(0, dropped);
        expectLikeCpu(() => stockOp(op)(...shapes.map(normal)));
      },
      60,
    );
  });

  it.each(['sum', 'mean', 'max', 'min'])('%s reduces any axes', (op) => {
    forAll(
      fc.tuple(axes, fc.boolean()),
      ([list, keepDims]) => {
        fc.pre(op === 'sum' || !shapeOf(list).includes(0));
        const chosen = list.flatMap((axis, i) => (axis[1] < 3 ? [i] : []));
        expectLikeCpu(() => stockOp(op)(normal(shapeOf(list), 1), chosen, keepDims));
      },
      80,
    );
    for (const axis of [0, 1, -1, [2, 0], undefined])
      expectLikeCpu(() => stockOp(op)(normal([67, 33, 131], 2), axis), 1e-4);
  });

  it.each(['float32', 'int32'] as const)('transposes, tiles and slices %s', (dtype) => {
    forAll(
      axes,
      (list) => {
        fc.pre(list.length > 0);
        const x = () => tf.cast(tf.mul(normal(shapeOf(list), 1), 99), dtype);
        const order = list.map((_, i) => i).sort((i, j) => list[i][1] - list[j][1]);
        expectLikeCpu(() => tf.transpose(x(), order));
        expectLikeCpu(() =>
          tf.tile(
            x(),
            list.map((axis) => 1 + (axis[2] % 2)),
          ),
        );
        const begin = list.map(([length, choice]) => length && choice % length);
        expectLikeCpu(() =>
          tf.slice(
            x(),
            begin,
            list.map(([length, , choice], i) => Math.min(choice + 1, length - begin[i])),
          ),
        );
      },
      60,
    );
  });

  it('clamps, steps and casts', () => {
    const ops = [
      tf.relu,
      tf.relu6,
      (x) => tf.clipByValue(x, -1, 2),
      (x) => tf.step(x, 0.25),
      (x) => tf.cast(x, 'bool'),
    ];
    for (const op of ops) {
      for (const size of [0, 1, 2, 3, 4, 39])
        expectLikeCpu(() => op(tf.div(tf.round(tf.mul(normal([size], 1), 8)), 2)), 0);
    }
  });

  it.each(['linear', 'relu', 'relu6', 'elu', 'sigmoid', 'leakyrelu', 'prelu'] as const)(
    'fuses a bias and %s',
    (activation) => {
      const rest = () => ({
        activation,
        bias: normal([6], 3),
        preluActivationWeights: normal([6], 4),
        leakyreluAlpha: 0.1,
      });
      const image = () => ({ ...rest(), x: normal([2, 5, 4, 3], 1), strides: 2, pad: 'same' });
      expectLikeCpu(() =>
        tf.fused.matMul({ ...rest(), a: normal([5, 3], 1), b: normal([6, 3], 2), transposeB: true }),
      );
      expectLikeCpu(() => tf.fused.conv2d({ ...image(), filter: normal([3, 2, 3, 6], 2) }));
      expectLikeCpu(() => tf.fused.depthwiseConv2d({ ...image(), filter: normal([3, 2, 3, 2], 2) }));
    },
  );

  const differentiable = {
    gather: (x) => tf.gather(x, [2, 0, 2], 1),
    pad: (x) =>
      tf.pad(
        x,
        [
          [1, 0],
          [0, 2],
          [1, 1],
        ],
        3,
      ),
    mirrorPad: (x) =>
      tf.mirrorPad(
        x,
        [
          [0, 0],
          [1, 2],
          [1, 1],
        ],
        'reflect',
      ),
    concat: (x) => tf.concat([x, tf.slice(x, [0, 0, 1], [-1, -1, 2])], 2),
    split: (x) => tf.stack(tf.split(x, 3, 1).reverse(), 2),
    tile: (x) => tf.tile(x, [2, 1, 2]),
    reverse: (x) => tf.reverse(x, [1, 2]),
    cumsum: (x) => tf.cumsum(x, 2),
    where: (x) => tf.where(tf.greater(normal([5], 3), 0), tf.square(x), tf.clipByValue(x, -0.5, 0)),
    gelu: (x) => tf.mul(x, tf.add(tf.erf(x), tf.tanh(x))),
    softplus: (x) => tf.log(tf.add(tf.softplus(x), tf.sigmoid(x))),
    power: (x) => tf.pow(tf.abs(x), tf.elu(tf.leakyRelu(x))),
    logSumExp: (x) => tf.logSumExp(x, 1),
    logSoftmax: (x) => tf.logSoftmax(x),
    attention: (x) => tf.matMul(tf.softmax(tf.matMul(x, x, false, true)), x),
    layerNorm: (x) => tf.mul(tf.sub(x, tf.mean(x, -1, true)), tf.rsqrt(tf.moments(x, -1, true).variance)),
    batchNorm: (x) =>
      tf.batchNorm(x, tf.mean(x, [0, 1]), tf.moments(x, [0, 1]).variance, normal([5], 4), normal([5], 5)),
  };
  it.each(Object.entries(differentiable))('%s has the same value and gradient', (_name, f) => {
    expectLikeCpu(() => f(normal([2, 3, 5], 1)), 1e-4);
    expectLikeCpu(() => tf.grad((x) => tf.mul(f(x), normal(f(x).shape, 2)))(normal([2, 3, 5], 1)), 1e-4);
  });
});

it('sums a million values to float32 precision', () => {
  const tenths = tf.fill([2 ** 20, 2], 0.1);
  expectClose(tf.mean(tenths, 0).dataSync(), [0.1, 0.1], 1e-7);
  expectClose(tf.mean(tenths).dataSync(), [0.1], 1e-7);
});

it('sums segments, and drops ids that name none', () => {
  const sums = tf.unsortedSegmentSum(
    [
      [1, 2],
      [3, 4],
      [5, 6],
      [7, 8],
      [9, 9],
    ],
    [2, -1, 2, 0, 3],
    3,
  );
  expect(sums.arraySync()).toEqual([
    [7, 8],
    [0, 0],
    [6, 8],
  ]);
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
