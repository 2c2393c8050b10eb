import * as tf from '@tensorflow/tfjs-core';
import { describeValue, UqError } from '../../core/checks/errors.ts';

/**
 * Throws unless each value is a tensor with these axes. An axis is a size, or a name: axes of one name must have one
 * size. For example `checkShapes({ logits: [logits, 'batch', 'classes'], weights: [weights, 'batch'] })`.
 *
 * @internal
 */
export function checkShapes(
  tensors: Record<string, readonly [tensor: unknown, ...axes: (string | number)[]]>,
): void {
  const sizes = new Map<string | number, number>();
  for (const [name, [tensor, ...axes]] of Object.entries(tensors)) {
    const form = (): string =>
      `[${axes.map((axis) => (sizes.has(axis) ? `${axis} = ${sizes.get(axis)}` : axis)).join(', ')}]`;
    if (!(tensor instanceof tf.Tensor)) {
      throw new UqError(
        'INVALID_INPUT',
        `${name} is ${describeValue(tensor)}. Give a tensor of shape ${form()}.`,
      );
    }
    const wanted = axes.map((axis, i) =>
      typeof axis === 'number' ? axis : (sizes.get(axis) ?? tensor.shape[i]),
    );
    if (!tf.util.arraysEqual(tensor.shape, wanted)) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `${name} has the shape [${tensor.shape.join(', ')}]. Give ${form()}.`,
      );
    }
    for (const [i, axis] of axes.entries()) if (typeof axis === 'string') sizes.set(axis, wanted[i]);
  }
}
