import * as tf from '@tensorflow/tfjs-core';

/** Whether it is an object literal, and so holds data and nothing else. */
export function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Like `tf.dispose`, which would visit every number of a typed array, and would free variables too. */
export function disposeAll(value: unknown): void {
  if (value instanceof tf.Tensor && !(value instanceof tf.Variable)) value.dispose();
  if (Array.isArray(value) || isPlainObject(value)) Object.values(value).forEach(disposeAll);
}
