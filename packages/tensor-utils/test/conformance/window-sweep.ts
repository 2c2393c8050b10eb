// Random shapes of convolution and pooling, against plain loops in float64.
import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { conv2d } from '@uq/tensor-utils/nn';
import { expect } from 'vitest';

/** Engines choose a kernel by whether the channels fill a vector of 4, 8 or 16. */
const CHANNELS = [1, 2, 3, 4, 7, 8, 12, 15, 16, 17, 24, 32];

/** Shapes at which oneDNN corrupts memory, or gives wrong values. */
const KNOWN_FAULTS = [
  { input: [8, 16, 16, 8], window: [1, 1], strides: [2, 2], pad: 'valid' },
  { input: [2, 6, 4, 1], window: [3, 2], strides: [1, 3], pad: 'valid' },
  { input: [2, 6, 3, 1], window: [3, 3], strides: [1, 4], pad: 'same' },
].map((shapes, seed) => ({ kind: 'conv2d', outputs: 16, seed, ...shapes }));

/** Those, and seeded cases. Every third convolution is 1 × 1, for which engines have kernels of their own. */
export function windowCases(count: number) {
  const random = createRandom(16);
  const from = (low: number, high: number) => low + random.integer(high - low + 1);
  const among = (choices) => choices[random.integer(choices.length)];
  const drawn = Array.from({ length: count }, (_, seed) => {
    const kind = ['conv2d', 'conv2d', 'conv2d', 'maxPool', 'avgPool'][seed % 5];
    const side = from(1, 4);
    const window = seed % 5 === 0 ? [1, 1] : [side, among([side, from(1, 4)])];
    const stride = from(1, 3);
    const strides = [stride, among([stride, stride, from(1, 3)])];
    const input = [from(1, 5), ...window.map((size) => size + from(0, among([3, 11]))), among(CHANNELS)];
    // Given a number, TensorFlow.js works out the output's width from the window's height and the stride down.
    const square = window[0] === window[1] && strides[0] === strides[1];
    const pad = among(kind === 'conv2d' && square ? ['valid', 'same', 1] : ['valid', 'same']);
    return {
      kind,
      input,
      window,
      strides,
      pad,
      outputs: kind === 'conv2d' ? among(CHANNELS) : input[3],
      seed,
    };
  });
  return [...KNOWN_FAULTS, ...drawn];
}

/** The output's length along one axis, and the padding before it. */
function extent(size: number, window: number, stride: number, pad) {
  if (pad === 'same') {
    const length = Math.ceil(size / stride);
    return [length, Math.max(0, (length - 1) * stride + window - size) >> 1];
  }
  const before = pad === 'valid' ? 0 : pad;
  return [Math.floor((size + 2 * before - window) / stride) + 1, before];
}

/** For each output pixel, the `[pixel, place in the window]` of every input pixel that it sees. */
function windows({ input: [batch, height, width], window, strides, pad }) {
  const [rows, top] = extent(height, window[0], strides[0], pad);
  const [columns, left] = extent(width, window[1], strides[1], pad);
  const taps = Array.from({ length: batch * rows * columns }, (_, at) => {
    const [image, row, column] = [
      Math.floor(at / (rows * columns)),
      Math.floor(at / columns) % rows,
      at % columns,
    ];
    return Array.from({ length: window[0] * window[1] }, (_, place) => place).flatMap((place) => {
      const y = row * strides[0] - top + Math.floor(place / window[1]);
      const x = column * strides[1] - left + (place % window[1]);
      return y >= 0 && y < height && x >= 0 && x < width ? [[(image * height + y) * width + x, place]] : [];
    });
  });
  return { taps, shape: [batch, rows, columns] };
}

/** The value, the input's gradient and the filter's. */
function byLoops({ kind, input, outputs }, taps, x: Float32Array, w: Float32Array, dy: Float32Array) {
  const [y, dx, dw] = [dy, x, w].map(({ length }) => new Float64Array(length));
  const channels = input[3];
  for (let at = 0; at < y.length; at++) {
    const [seen, o] = [taps[Math.floor(at / outputs)], at % outputs];
    const add = (from: number, weight: number) => {
      y[at] += x[from] * weight;
      dx[from] += dy[at] * weight;
    };
    if (kind === 'conv2d') {
      for (const [pixel, place] of seen) {
        for (let c = 0; c < channels; c++) {
          const tap = (place * channels + c) * outputs + o;
          add(pixel * channels + c, w[tap]);
          dw[tap] += dy[at] * x[pixel * channels + c];
        }
      }
      continue;
    }
    const sources = seen.map(([pixel]) => pixel * channels + o);
    if (kind === 'avgPool') for (const from of sources) add(from, 1 / sources.length);
    else add(sources.toSorted((a, b) => x[b] - x[a])[0], 1);
  }
  return [y, dx, dw];
}

/** Checks that the layer, which may add its bias inside the convolution, agrees with the two ops. */
export async function expectBiasToFuse({ input, window: [size], strides: [stride], outputs, seed }) {
  const padding = seed % 2 === 0 ? size >> 1 : 0;
  const layer = conv2d(input[3], outputs, size, { stride, padding }).initialize(seed);
  const error = tf.tidy(() => {
    const x = tf.randomNormal([input[0], input[1], input[1], input[3]], 0, 1, 'float32', seed + 1);
    const sources = [x, layer.weight.variable, layer.bias.variable];
    const [found, expected] = [
      () => layer.forward(x, {}),
      () => tf.add(tf.conv2d(x, sources[1], stride, padding), sources[2]),
    ].map((compute) => tf.grads(() => tf.sum(tf.square(compute())))(sources));
    return tf.max(
      tf.stack(found.map((one, i) => tf.div(tf.norm(tf.sub(one, expected[i])), tf.norm(expected[i])))),
    );
  });
  expect((await error.data())[0]).toBeLessThan(2e-5);
  error.dispose();
  layer.dispose();
}

/** Checks one case's value and gradients on the current backend. */
export async function expectWindowToMatch(given) {
  const { kind, input, window, strides, pad, outputs, seed } = given;
  const random = createRandom(seed);
  const { taps, shape } = windows(given);
  const shapes = [input, [...window, input[3], outputs], [...shape, outputs]];
  const values = shapes.map((sides) =>
    Float32Array.from({ length: tf.util.sizeFromShape(sides) }, () => random.normal()),
  );
  const results = tf.tidy(() => {
    const [x, w, dy] = values.map((flat, i) => tf.tensor4d(flat, shapes[i]));
    const pool = kind === 'maxPool' ? tf.maxPool : tf.avgPool;
    const compute = () => (kind === 'conv2d' ? tf.conv2d(x, w, strides, pad) : pool(x, window, strides, pad));
    const { value, grads } = tf.valueAndGrads(compute)(kind === 'conv2d' ? [x, w] : [x], dy);
    return [value, ...grads];
  });
  const expected = byLoops(given, taps, values[0], values[1], values[2]);
  for (const [i, result] of results.entries()) {
    const found = await result.data();
    const largest = expected[i].reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const error = expected[i].reduce((most, value, at) => Math.max(most, Math.abs(value - found[at])), 0);
    const label = `${['value', 'gradient by the input', 'gradient by the filter'][i]} of ${JSON.stringify(given)}`;
    expect(found.length, label).toBe(expected[i].length);
    expect(error / largest, label).toBeLessThan(2e-5);
  }
  tf.dispose(results);
}
