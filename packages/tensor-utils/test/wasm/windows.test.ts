// Expected values come from the definitions, as plain float64 loops in this file.
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { between, forAll, indices, normal, place, stockOp } from './support.ts';

beforeAll(() => useBackend('wasm'));

const pair = (min, max) => fc.tuple(between(min, max), between(min, max));
const cases = fc
  .record({
    batch: between(0, 3),
    extra: pair(0, 6),
    filter: pair(1, 4),
    strides: pair(1, 3),
    channels: between(1, 9),
    outputs: between(1, 11),
    pad: fc.oneof(
      fc.constantFrom('same', 'valid'),
      between(0, 2),
      fc.tuple(pair(0, 0), pair(0, 3), pair(0, 3), pair(0, 0)),
    ),
  })
  // Given one number as padding, TensorFlow.js uses the vertical filter size and stride on both axes.
  .map((c) =>
    typeof c.pad === 'number'
      ? { ...c, filter: [c.filter[0], c.filter[0]], strides: [c.strides[0], c.strides[0]] }
      : c,
  );

/** The shapes, and for each output pixel `[image, row, column]` its taps `[row, column, tapRow, tapColumn]`. */
function slide({ batch, extra, filter, strides, channels, pad }, dilation = 1) {
  const axes = [0, 1].map((i) => {
    const reach = (filter[i] - 1) * dilation + 1;
    const size = reach + extra[i];
    const same = Math.max(0, (Math.ceil(size / strides[i]) - 1) * strides[i] + reach - size);
    const named = { same: [Math.floor(same / 2), Math.ceil(same / 2)], valid: [0, 0] };
    const [before, after] = Array.isArray(pad) ? pad[i + 1] : (named[pad] ?? [pad, pad]);
    return { size, before, out: Math.floor((size + before + after - reach) / strides[i]) + 1 };
  });
  const pixels = [batch, axes[0].out, axes[1].out];
  const windows = indices(pixels).map(([image, ...at]) => ({
    image,
    taps: indices(filter)
      .map((tap) => [...tap.map((t, i) => at[i] * strides[i] + t * dilation - axes[i].before), ...tap])
      .filter((tap) => axes.every(({ size }, i) => tap[i] >= 0 && tap[i] < size)),
  }));
  return { shape: [batch, axes[0].size, axes[1].size, channels], pixels, windows };
}

/** Checks a convolution in which `outputsOf(channel)[k]` takes `filter[·, ·, channel, k] · x[channel]`. */
function checkConvolution(c, op, outputs: number, outputOf, dilation = 1) {
  const { shape, pixels, windows } = slide(c, dilation);
  const tensors = [shape, [...c.filter, c.channels, c.outputs], [...pixels, outputs]].map(normal);
  const [x, w, dy] = tensors.map((tensor) => tensor.dataSync());
  const [dx, dw, y] = tensors.map((tensor) => new Float64Array(tensor.size));
  windows.forEach(({ image, taps }, pixel) => {
    for (const [row, column, i, j] of taps) {
      for (let channel = 0; channel < c.channels; channel++) {
        const from = place(shape, [image, row, column, channel]);
        const weights = place(tensors[1].shape, [i, j, channel, 0]);
        for (let k = 0; k < c.outputs; k++) {
          const to = pixel * outputs + outputOf(channel, k);
          y[to] += x[from] * w[weights + k];
          dx[from] += dy[to] * w[weights + k];
          dw[weights + k] += dy[to] * x[from];
        }
      }
    }
  });
  const f = (input, filter) => op(input, filter, c.strides, c.pad, 'NHWC', dilation);
  expectClose(f(tensors[0], tensors[1]).dataSync(), y, 1e-4);
  if (dilation > 1) return; // TensorFlow.js has no gradient for these.
  const gradients = tf.grads(f)(tensors.slice(0, 2), tensors[2]);
  expectClose(gradients[0].dataSync(), dx, 1e-4);
  expectClose(gradients[1].dataSync(), dw, c.filterTolerance ?? 1e-4);
}

const checkDense = (c, dilation?) => checkConvolution(c, tf.conv2d, c.outputs, (_, k) => k, dilation);
const checkDepthwise = (c, dilation?) =>
  checkConvolution(
    c,
    tf.depthwiseConv2d,
    c.channels * c.outputs,
    (channel, k) => channel * c.outputs + k,
    dilation,
  );

describe('convolution', () => {
  it('has the right value and gradients for any stride and padding', () => forAll(cases, checkDense));

  it('is right when depthwise', () =>
    forAll(cases, (c) => checkDepthwise({ ...c, outputs: 1 + (c.outputs % 3) })));

  it('is right when dilated', () => {
    forAll(
      cases,
      (c) => [checkDense, checkDepthwise].map((check) => check({ ...c, strides: [1, 1] }, 2)),
      30,
    );
  });

  const winograd = [
    { side: 3, least: 8, filterTolerance: 1e-4 },
    { side: 5, least: 16, filterTolerance: 5e-4 },
  ];
  it.each(winograd)(
    "is right by Winograd's transform, from $least channels for a side of $side",
    ({ side, least, filterTolerance }) => {
      const wide = fc.record({
        batch: between(1, 2),
        extra: fc.tuple(between(1, 6), between(1, 7)),
        channels: fc.constantFrom(least, 20),
        outputs: fc.constantFrom(least, least + 4, 28),
        pad: fc.tuple(pair(0, 0), pair(0, side), pair(0, side), pair(0, 0)),
      });
      const fixed = { filter: [side, side], strides: [1, 1], filterTolerance };
      forAll(wide, (c) => checkDense({ ...c, ...fixed }), 30);
      // Its rounding follows the size of the largest values, here about 100, and not that of each.
      fixed.filterTolerance = 5e-4;
      checkDense({ ...fixed, batch: 5, extra: [11, 9], channels: 20, outputs: 16, pad: 'same' });
      // Several blocks of tiles, and then several of rows and of channels.
      checkDense({ ...fixed, batch: 35, extra: [2, 2], channels: least, outputs: least, pad: 'same' });
      checkDense({ ...fixed, batch: 1, extra: [2, 1], channels: 36, outputs: 44, pad: 'same' });
    },
  );

  it('is right when the product spans several cache blocks', () => {
    checkDense({
      batch: 5,
      extra: [7, 8],
      filter: [3, 3],
      strides: [1, 1],
      channels: 47,
      outputs: 45,
      pad: 1,
    });
  });

  it('refuses channels first, and a gradient of the wrong shape', () => {
    const [x, w] = [normal([1, 4, 4, 4], 1), normal([2, 2, 4, 4], 2)];
    expect(() => tf.conv2d(x, w, 1, 'same', 'NCHW')).toThrow(uqError('INVALID_OPTION', /channels last/));
    expect(() => tf.conv2dTranspose(x, w, [1, 9, 9, 4], 1, 'same')).toThrow(
      uqError('SHAPE_MISMATCH', /1,9,9,4/),
    );
  });
});

describe.each(['maxPool', 'avgPool'] as const)('%s', (name) => {
  it('has the right value and gradient, with ties and overlaps', () => {
    forAll(cases, (c) => {
      const { shape, pixels, windows } = slide(c);
      fc.pre(windows.every(({ taps }) => taps.length > 0));
      const [input, errors] = [tf.round(normal(shape, 1)), normal([...pixels, c.channels], 2)];
      const [x, dy] = [input.dataSync(), errors.dataSync()];
      const [dx, y] = [new Float64Array(x.length), new Float64Array(dy.length)];
      indices([windows.length, c.channels]).forEach(([pixel, channel], to) => {
        const { image, taps } = windows[pixel];
        const all = taps.map(([row, column]) => place(shape, [image, row, column, channel]));
        const used = name === 'avgPool' ? all : [all.reduce((best, at) => (x[at] > x[best] ? at : best))];
        for (const at of used) {
          y[to] += x[at] / used.length;
          dx[at] += dy[to] / used.length;
        }
      });
      const f = (t) => stockOp(name)(t, c.filter, c.strides, c.pad);
      expectClose(f(input).dataSync(), y, 1e-5);
      expectClose(tf.grad(f)(input, errors).dataSync(), dx, 1e-5);
    });
  });
});
