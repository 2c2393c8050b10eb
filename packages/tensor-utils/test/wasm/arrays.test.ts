// Expected values come from TensorFlow.js's `cpu` engine.
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { between, forAll, normal, onCpu, stockOp } from './support.ts';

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

describe('against the cpu engine', () => {
  it.each([
    'add',
    'sub',
    'mul',
    'div',
    'maximum',
    'minimum',
    'squaredDifference',
    'greater',
    'greaterEqual',
    'less',
    'lessEqual',
  ])('%s broadcasts', (op) => {
    forAll(
      fc.tuple(axes, between(0, 2), fc.boolean()),
      ([list, dropped, swap]) => {
        const shapes = [1, 2].map((side) => list.map((axis) => (axis[side] < 2 ? 1 : axis[0])));
        shapes[Number(swap)].splice(0, dropped);
        expectLikeCpu(() =>
          stockOp(op)(...shapes.map(normal).map((x) => tf.add(tf.round(tf.mul(x, 3)), 0.3))),
        );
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
      expectLikeCpu(() => stockOp(op)(normal([67, 3, 131], 2), axis), 1e-4);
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

  it('reverses, gathers, splits and joins along any axis', () => {
    forAll(
      fc.tuple(axes, between(0, 4)),
      ([list, choice]) => {
        fc.pre(list.length > 0 && !shapeOf(list).includes(0));
        const [shape, axis] = [shapeOf(list), choice % list.length];
        const [x, last] = [() => normal(shape, 1), shape[axis] - 1];
        expectLikeCpu(() =>
          tf.reverse(
            x(),
            list.flatMap((entry, i) => (entry[1] < 3 ? [i] : [])),
          ),
        );
        expectLikeCpu(() =>
          tf.gather(
            x(),
            [
              [last, 0],
              [last, last >> 1],
            ],
            axis,
          ),
        );
        expectLikeCpu(() =>
          tf.concat([...tf.split(x(), [1, last], axis).reverse(), x()], axis - list.length),
        );
      },
      60,
    );
    expect(() => tf.gather(tf.ones([3]), [3])).toThrow(/index value 3 is not in/);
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
    reductions: (x) => tf.add(tf.mean(x, [0, 2], true), tf.mul(tf.sum(x, 1, true), tf.mean(x))),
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
