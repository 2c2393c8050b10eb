// Optimiser steps in one pass over each weight.
import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { heap } from './heap.ts';

/** Runs a kernel that takes the variables' new arrays, their old ones, the gradient, its size and then `constants`. */
export function optimizerStep(
  name: 'adam' | 'momentum',
  state: tf.Variable[],
  gradient: tf.Tensor,
  constants: number[],
) {
  for (const { name: variable, shape, dtype } of state) {
    if (dtype === 'float32' && gradient.dtype === dtype && tf.util.arraysEqual(shape, gradient.shape))
      continue;
    throw new UqError(
      'SHAPE_MISMATCH',
      `The variable ${variable} is ${dtype} [${shape}], but the gradient is ${gradient.dtype} [${gradient.shape}]. ` +
        'Give float32 tensors of one shape.',
    );
  }
  const next = state.map(({ shape }) => tf.engine().makeTensorFromTensorInfo(heap.output(shape)));
  const addresses = [...next, ...state, gradient].map((tensor) => heap.address(tensor));
  heap.runRows(name, [gradient.size, 1], (first, count) => [
    ...addresses.map((address) => address + 4 * first),
    count,
    ...constants,
  ]);
  for (const [i, variable] of state.entries()) variable.assign(next[i]);
}
