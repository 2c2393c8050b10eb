import * as tf from '@tensorflow/tfjs-core';
import { checkShapes } from '@uq/tensor-utils/nn';
import { linearPath, type ProbabilityPath, samplePath, type TimedPairs } from './paths.ts';

/**
 * The conditional flow-matching loss, ‖f(xₜ, t) − dxₜ/dt‖² (EReLiFM, Eq. 6), divided by the values in a row.
 *
 * @param field - From positions `[batch, …]` and their times to velocities of the same shape.
 * @returns `[batch]`.
 */
export function flowMatchingLoss(
  field: (position: tf.Tensor, times: ArrayLike<number>) => tf.Tensor,
  pairs: TimedPairs,
  path: ProbabilityPath = linearPath(),
): tf.Tensor1D {
  return tf.tidy(() => {
    const { position, velocity } = samplePath(path, pairs);
    const predicted = field(position, pairs.times);
    checkShapes({ "field's result": [predicted, ...velocity.shape] });
    const errors = tf.square(tf.sub(predicted, velocity));
    return tf.mean<tf.Tensor1D>(tf.reshape(errors, [velocity.shape[0], -1]), 1);
  });
}
