// Expected values come from the portable forms, run on TensorFlow.js's `cpu` engine.
import * as tf from '@tensorflow/tfjs-core';
import { adamUpdate, batchNormTraining, momentumUpdate, useBackend } from '@uq/tensor-utils/backend';
import { batchNorm, gelu, layerNorm, multiHeadAttention } from '@uq/tensor-utils/nn';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { between, forAll, normal, onCpu } from './support.ts';

beforeAll(async () => {
  await useBackend('cpu');
  await useBackend('wasm');
});

function expectLikeCpu(compute: () => tf.Tensor[], tolerance: number) {
  const run = () => compute().map((tensor) => Array.from(tensor.dataSync()));
  expectClose(run(), onCpu(run), tolerance);
}

describe('batchNormTraining', () => {
  const normalise = (x, scale, offset) => batchNormTraining(x, scale, offset, 1e-3).output;

  it('matches in value, statistics and gradients', () => {
    forAll(
      fc.tuple(between(1, 40), between(3, 5), between(1, 13)),
      (shape) => {
        expectLikeCpu(() => {
          const [x, scale, offset, dy] = [shape, [shape[2]], [shape[2]], shape].map(normal);
          const { output, mean, variance } = batchNormTraining(x, scale, offset, 1e-3);
          return [output, mean, variance, ...tf.grads(normalise)([x, scale, offset], dy)];
        }, 1e-4);
      },
      50,
    );
  });

  it('keeps the variance of values far from zero', () => {
    const x = tf.tile(tf.tensor2d([[9999], [10001]]), [2000, 1]);
    expectClose(batchNormTraining(x, tf.ones([1]), tf.zeros([1]), 0).variance.dataSync(), [1], 1e-5);
  });

  it('has a second derivative', () => {
    expectLikeCpu(() => {
      const [x, scale, offset, weights] = [[6, 3], [3], [3], [6, 3]].map(normal);
      const slope = (at, gain) =>
        tf.grad((t) => tf.sum(tf.mul(tf.tanh(normalise(t, gain, offset)), weights)))(at);
      return tf.grads((at, gain) => tf.sum(tf.square(slope(at, gain))))([x, scale]);
    }, 1e-4);
  });
});

describe('optimiser steps', () => {
  const adam = { learningRate: 0.1, beta1: 0.9, beta2: 0.999, epsilon: 1e-8 };
  const steps = {
    adam: ([w, m, v], g, step) => adamUpdate(w, g, m, v, { ...adam, step }),
    momentum: ([w, v], g) => momentumUpdate(w, g, v, { learningRate: 0.1, momentum: 0.9 }),
  };

  it.each(Object.entries(steps))(
    '%s matches, and leaves tensors that shared the old values alone',
    (_name, update) => {
      forAll(
        between(0, 21),
        (size) => {
          expectLikeCpu(() => {
            const [start, zeros] = [normal([size], 0), tf.zeros([size])];
            const state = [start, zeros, zeros].map((value) => tf.variable(value));
            for (let step = 1; step <= 4; step++) update(state, normal([size], step), step);
            const results = state.map((variable) => tf.clone(variable));
            tf.dispose(state);
            return [start, zeros, ...results];
          }, 1e-6);
        },
        20,
      );
    },
  );

  it('refuses a gradient of another shape', () => {
    const state = [0, 1, 2].map(() => tf.variable(tf.zeros([4])));
    expect(() => steps.adam(state, tf.zeros([5]), 1)).toThrow(uqError('SHAPE_MISMATCH', /\[4\].*\[5\]/));
  });
});

describe('the fused steps of inference', () => {
  it.each([
    ['gelu', () => gelu()],
    ['layer norm', (width) => layerNorm(width)],
    ['attention', (width, heads) => multiHeadAttention(width, heads)],
  ])('give what the stock ops of %s give', (_, make) => {
    const sizes = fc.tuple(between(1, 3), between(1, 19), between(1, 3), between(3, 9));
    const check = ([batch, tokens, heads, size]) =>
      expectLikeCpu(() => {
        const layer = make(heads * size, heads).initialize(0);
        for (const [i, parameter] of [...layer.parameters().values()].entries())
          parameter.assign(tf.mul(normal(parameter.shape, i), 0.3));
        const y = layer.forward(tf.mul(normal([batch, tokens, heads * size], 9), 3), {});
        layer.dispose();
        return [y];
      }, 1e-4);
    forAll(sizes, check, 15);
  });

  it('give what batch norm, a shortcut and ReLU give', () => {
    const check = ([rows, channels, hasShortcut]) =>
      expectLikeCpu(() => {
        const layer = batchNorm(channels).initialize(0);
        for (const [i, parameter] of [...layer.parameters().values()].entries())
          parameter.assign(tf.exp(normal([channels], i)));
        const [x, shortcut] = [8, 9].map((seed) => normal([rows, channels], seed));
        const y = layer.rectified(x, {}, hasShortcut ? shortcut : undefined);
        layer.dispose();
        return [y];
      }, 1e-5);
    forAll(fc.tuple(between(1, 9), between(1, 13), fc.boolean()), check, 15);
  });

  it('pass NaN on, and take GELU to its limits', () => {
    const values = gelu()
      .forward(tf.tensor1d([NaN, Infinity, 50, 0, -50]), {})
      .dataSync();
    expect(values[0]).toBeNaN();
    expectClose(values.slice(1), [Infinity, 50, 0, 0]);
  });
});
