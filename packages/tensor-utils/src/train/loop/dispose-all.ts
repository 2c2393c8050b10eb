import * as tf from '@tensorflow/tfjs-core';

/** Like `tf.dispose`, which would visit every number of a typed array, and would free variables too. */
export function disposeAll(value: unknown): void {
  if (
    typeof value !== 'object' ||
    value === null ||
    ArrayBuffer.isView(value) ||
    value instanceof tf.Variable
  )
    return;
  if (value instanceof tf.Tensor) value.dispose();
  else if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
    for (const member of Object.values(value)) disposeAll(member);
  }
}
