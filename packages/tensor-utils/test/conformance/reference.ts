// Runs one case on the current backend, and compares it with what fixtures/reference.py recorded from PyTorch.
import * as tf from '@tensorflow/tfjs-core';
import { createRecorder } from '@uq/tensor-utils/backend';
import { expect } from 'vitest';

const BUCKETS = 23;
/** Of the size of the terms in a bucket. float32 rounds each operation to 6e-8. */
const TOLERANCE = 2e-5;

function draw({ shape, low = -2, high = 2 }, salt: number) {
  let state = 1234567 * (salt + 1);
  const values = Float32Array.from({ length: tf.util.sizeFromShape(shape) }, () => {
    state = (state * 48271) % 2147483647;
    return low + ((high - low) * (state % 2 ** 20)) / 2 ** 20;
  });
  return tf.tensor(values, shape);
}

async function expectDigest(label: string, tensor: tf.Tensor, expected: number[], tolerance: number) {
  const values = await tensor.data();
  expect(Math.min(BUCKETS, values.length), `${label}: buckets`).toBe(expected.length);
  for (const [bucket, wanted] of expected.entries()) {
    const terms = Array.from(values).filter((_, i) => i % BUCKETS === bucket);
    const sum = terms.reduce((total, term) => total + term, 0);
    const error = Math.abs(sum - wanted) / Math.max(1, Math.hypot(...terms));
    expect(error, `${label}: bucket ${bucket} is ${sum}, PyTorch has ${wanted}`).toBeLessThan(tolerance);
  }
}

/** The value with the tape off, the value with it on (where other kernels may run), and the gradients. */
function evaluate(compute, reference) {
  const inputs = reference.inputs.map(draw);
  const sources = inputs.filter((_, i) => reference.inputs[i].gradient);
  const value = compute(...inputs);
  if (sources.length === 0) return { values: [value], grads: [] };
  const upstream = draw({ shape: reference.shape }, 99);
  const recorded = tf.valueAndGrads(() => compute(...inputs))(sources, upstream);
  return { values: [value, recorded.value], grads: recorded.grads };
}

/** Checks that the case, as a recorded graph, gives the very same numbers as op by op. */
export function expectToReplay(compute, reference) {
  const recorder = createRecorder();
  const padded = () => {
    const { values, grads } = evaluate(compute, reference);
    // As in training, the value is taken with the tape on. The negations make even one op enough for a graph.
    return [values.at(-1), ...grads].map((tensor) =>
      Array.from({ length: 8 }).reduce((x) => tf.neg(x), tf.cast(tensor, 'float32')),
    );
  };
  const read = (run) => tf.tidy(() => run(padded).map((tensor) => tensor.dataSync().join()));
  const expected = read(tf.tidy);
  for (let pass = 0; pass < 6; pass++) expect(read(recorder.run)).toEqual(expected);
  expect(recorder.replays).toBeGreaterThan(0);
  recorder.dispose();
}

/** Checks the shape, the value and every gradient, and that no tensor is left behind. */
export async function expectToMatch(compute, reference, tolerance = TOLERANCE) {
  const before = tf.memory().numTensors;
  const { values, grads } = tf.tidy(() => evaluate(compute, reference));
  for (const value of values) {
    expect(value.shape).toEqual(reference.shape);
    await expectDigest('value', value, reference.value, tolerance);
  }
  expect(grads).toHaveLength(reference.gradients.length);
  for (const [i, gradient] of grads.entries())
    await expectDigest(`gradient ${i}`, gradient, reference.gradients[i], tolerance);
  tf.dispose([values, grads]);
  expect(tf.memory().numTensors, 'tensors').toBe(before);
}
