import * as tf from '@tensorflow/tfjs-core';
import { describeValue, UqError } from '@uq/tensor-utils';

/** Throws unless each named value is a `[batch, classes]` tensor, and all have one shape. */
export function checkRows(tensors: Record<string, tf.Tensor>): void {
  const entries = Object.entries(tensors);
  const [firstName, first] = entries[0];
  for (const [name, tensor] of entries) {
    if (!(tensor instanceof tf.Tensor)) {
      throw new UqError(
        'INVALID_INPUT',
        `${name} is ${describeValue(tensor)}. Give a tensor: tf.tensor2d(rows).`,
      );
    }
    const found = `${name} has the shape [${tensor.shape.join(', ')}]`;
    if (tensor.rank !== 2) {
      throw new UqError('SHAPE_MISMATCH', `${found}. Give [batch, classes], with labels as one-hot rows.`);
    }
    if (!tf.util.arraysEqual(tensor.shape, first.shape)) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `${found}, but ${firstName} has [${first.shape.join(', ')}]. Give both one shape.`,
      );
    }
  }
}
