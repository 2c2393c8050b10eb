import * as tf from '@tensorflow/tfjs-core';

/** Adds `padding` pixels to all four sides. Not every engine takes a number as an op's own padding. */
export function padImages(x: tf.Tensor, padding: number, value = 0): tf.Tensor4D {
  const none: [number, number] = [0, 0];
  const both: [number, number] = [padding, padding];
  return (padding === 0 ? x : tf.pad(x, [none, both, both, none], value)) as tf.Tensor4D;
}
