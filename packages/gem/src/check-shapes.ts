import * as tf from '@tensorflow/tfjs-core';
import { describeValue, UqError } from '@uq/tensor-utils';

/** Throws unless each value is a tensor with the named axes, and axes of one name have one size. */
export function checkShapes(tensors: Record<string, readonly [tf.Tensor, ...axes: string[]]>): void {
  const sizes = new Map<string, number>();
  for (const [name, [tensor, ...axes]] of Object.entries(tensors)) {
    if (!(tensor instanceof tf.Tensor))
      throw new UqError('INVALID_INPUT', `${name} is ${describeValue(tensor)}. Give a tensor.`);
    const wanted = axes.map((axis, i) => sizes.get(axis) ?? tensor.shape[i]);
    if (!tf.util.arraysEqual(tensor.shape, wanted)) {
      const form = axes.map((axis) => (sizes.has(axis) ? `${axis} = ${sizes.get(axis)}` : axis));
      throw new UqError(
        'SHAPE_MISMATCH',
        `${name} has the shape [${tensor.shape.join(', ')}]. Give [${form.join(', ')}].`,
      );
    }
    for (const [i, axis] of axes.entries()) sizes.set(axis, wanted[i]);
  }
}
