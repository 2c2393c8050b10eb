// Optimiser steps as TensorFlow's in-place kernels. Those work on its resource variables, so each step lends
// them the buffers of TensorFlow.js's variables. A buffer that something else still holds is copied first.
import type * as tf from '@tensorflow/tfjs-core';
import type { Engine } from '../../shared/engine.ts';
import { attribute, DTYPE, nativeBackend } from '../binding/operation.ts';

const AS_FLOAT = [attribute.type('dtype', DTYPE.float32)];

/** Handles of resource variables, kept outside TensorFlow.js's count of tensors. */
const resources: number[] = [];
let lastScalars = { values: [] as number[], ids: [] as number[] };

function resource(index: number): number {
  resources[index] ??= nativeBackend().binding.executeOp(
    'VarHandleOp',
    [...AS_FLOAT, attribute.shape('shape', []), attribute.string('shared_name', `uq-${Math.random()}`)],
    [],
    1,
  )[0].id;
  return resources[index];
}

/** Handles of these constants. Every weight of one step has the same ones, so the last are kept. */
function scalars(values: number[]): number[] {
  const { binding } = nativeBackend();
  const last = lastScalars;
  if (values.length !== last.values.length || values.some((value, i) => value !== last.values[i])) {
    lastScalars = {
      values,
      ids: values.map((value) => binding.createTensor([], DTYPE.float32, Float32Array.of(value))),
    };
    for (const id of last.ids) binding.deleteTensor(id);
  }
  return lastScalars.ids;
}

/** Runs `operation` on the variables, followed by the other inputs that `rest` makes of the gradient's handle. */
function applyInPlace(
  operation: string,
  variables: tf.Variable[],
  gradient: tf.Tensor,
  rest: (gradientId: number) => number[],
): void {
  const backend = nativeBackend();
  const [gradientId] = backend.getInputTensorIds([gradient]);
  const lent: number[] = [];
  try {
    for (const [i, variable] of variables.entries()) {
      backend.binding.executeOp(
        'AssignVariableOp',
        AS_FLOAT,
        [resource(i), ...backend.getInputTensorIds([variable])],
        0,
      );
      // Any tensor of the same shape will do: this lets go of the buffer.
      variable.assign(gradient);
      lent.push(resource(i));
    }
    backend.binding.executeOp(operation, [], [...lent, ...rest(gradientId)], 0);
  } finally {
    for (const [i, id] of lent.entries()) {
      // A recorder cannot tell this op's shape from its input, so it gets an attribute that TensorFlow ignores.
      const attributes = [...AS_FLOAT, attribute.string('_uq_shape', `[${variables[i].shape}]`)];
      const [value] = backend.binding.executeOp('ReadVariableOp', attributes, [id], 1);
      variables[i].assign(backend.createOutputTensor(value));
    }
  }
}

/** Adam in one pass. */
export const adamUpdate: Engine['adamUpdate'] = (variables, gradient, { rate, beta1, beta2, epsilon }) => {
  // The two zeros, as powers of beta, turn TensorFlow's own bias corrections off.
  const values = [0, 0, rate, beta1, beta2, epsilon];
  applyInPlace('ResourceApplyAdam', variables, gradient, (id) => [...scalars(values), id]);
};

/** SGD with momentum in one pass. */
export const momentumUpdate: Engine['momentumUpdate'] = (variables, gradient, { learningRate, momentum }) => {
  const [rateId, momentumId] = scalars([learningRate, momentum]);
  applyInPlace('ResourceApplyMomentum', variables, gradient, (id) => [rateId, id, momentumId]);
};
