import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import fc from 'fast-check';
import { expect } from 'vitest';

/** Seeded normal values. */
export function normal(shape: number[], seed: number) {
  const random = createRandom(seed);
  return tf.tensor(
    Float32Array.from({ length: tf.util.sizeFromShape(shape) }, () => random.normal()),
    shape,
  );
}

export const between = (min: number, max: number) => fc.integer({ min, max });

/** Checks a property on seeded cases, and that no case leaves data in the engine. */
export function forAll<T>(cases: fc.Arbitrary<T>, check: (value: T) => void, numRuns = 150) {
  const property = fc.property(cases, (value) => {
    const before = tf.backend().numDataIds();
    tf.tidy(() => void check(value));
    expect(tf.backend().numDataIds()).toBe(before);
  });
  fc.assert(property, { seed: 1, numRuns });
}

/** Every index of a shape, in row-major order. */
export function indices(shape: number[]): number[][] {
  return shape.reduce<number[][]>(
    (prefixes, length) => prefixes.flatMap((prefix) => Array.from({ length }, (_, i) => [...prefix, i])),
    [[]],
  );
}

/** The place of an index in a row-major array, with the shape broadcast to the index. */
export function place(shape: number[], index: number[]): number {
  return shape.reduce(
    (sum, length, axis) => sum * length + (index[axis + index.length - shape.length] % length),
    0,
  );
}

/** Runs `work` on the plain JavaScript engine. Both engines must have been started. */
export function onCpu<T>(work: () => T): T {
  // Switching between engines that have started takes effect at once.
  void tf.setBackend('cpu');
  try {
    expect(tf.getBackend()).toBe('cpu');
    return tf.tidy(work as () => tf.TensorContainer) as T;
  } finally {
    void tf.setBackend('wasm');
  }
}

/** One of TensorFlow.js's ops, by name. */
export const stockOp = (name: string) => Reflect.get(tf, name);
