import * as tf from '@tensorflow/tfjs-core';
import { pure } from '../backend/shared/fused.ts';
import { UqError } from '../core/checks/errors.ts';
import type { Module, NamedTensors } from './base/module.ts';
import type { ForwardContext } from './base/parameter.ts';
import { differentiate, withoutGradient } from './base/tape.ts';

/** A scalar loss, alone or with tensors to keep from the same pass (a loss for each row, features, loss terms). */
export type LossOutput =
  | tf.Tensor
  | {
      /** The scalar to differentiate. */
      loss: tf.Tensor;
      /** Kept without a gradient. The training loop reports each scalar one's mean for the epoch. */
      records?: NamedTensors;
    };

/** A loss, and its gradient by parameter path. Parameters that the loss does not use are left out. */
export type LossGradients = {
  /** The loss's value, a scalar. */
  loss: tf.Tensor;
  /** Each has the shape of the parameter at its path. */
  gradients: NamedTensors;
  /** Copies of the tensors that came with the loss. */
  records?: NamedTensors;
};

/**
 * Differentiates a loss by the module's trainable parameters.
 *
 * @param context - Passed to `compute`. Where it substitutes weights, the gradient is taken at those.
 */
export function lossGradients(
  module: Module,
  context: ForwardContext,
  compute: (context: ForwardContext) => LossOutput,
): LossGradients {
  const parameters = [...module.trainableParameters()];
  if (parameters.length === 0) {
    throw new UqError('INVALID_OPTION', 'The module has no trainable parameter. Unfreeze some of it.');
  }
  const records: NamedTensors = {};
  const forward = (): tf.Scalar => {
    const output = compute(context);
    const { loss, records: given = {} } = 'loss' in output ? output : { loss: output };
    if (loss.rank !== 0)
      throw new UqError(
        'SHAPE_MISMATCH',
        `The loss has the shape [${loss.shape.join(', ')}]. Take its mean.`,
      );
    for (const [name, tensor] of Object.entries(given)) {
      records[name] = withoutGradient(() => tf.keep(tf.clone(tensor)));
    }
    return loss as tf.Scalar;
  };
  try {
    const sources = parameters.map(([, parameter]) => parameter.read(context));
    const { value, grads } = differentiate(forward, sources);
    const gradients: NamedTensors = {};
    for (const [i, gradient] of grads.entries()) if (gradient) gradients[parameters[i][0]] = gradient;
    // Clones belong to the caller's scope, which the kept originals do not.
    const copies = Object.entries(records).map(([name, tensor]) => [name, tf.clone(tensor)]);
    return { loss: value, gradients, records: Object.fromEntries(copies) };
  } finally {
    tf.dispose(records);
  }
}

const addScaled = pure((first, second, weight) => [tf.add(first, tf.mul(second, weight))]);

/** `first + weight · second`, path by path. A path that one of them lacks counts as zero there. */
export function addGradients(first: NamedTensors, second: NamedTensors, weight = 1): NamedTensors {
  return tf.tidy(() => {
    const factor = tf.scalar(weight);
    const sum = { ...first };
    for (const [path, tensor] of Object.entries(second))
      sum[path] = path in first ? addScaled(first[path], tensor, factor)[0] : tf.mul(tensor, factor);
    return sum;
  });
}

/**
 * The inner step of meta-learning: a context in which the module's weights are θ − rate · gradient.
 * The step is a constant, so gradients taken in that context are first order. Running statistics stay still in it.
 */
export function adaptedContext(
  module: Module,
  context: ForwardContext,
  gradients: NamedTensors,
  rate: number,
): ForwardContext {
  const [present, steps]: NamedTensors[] = [{}, {}];
  for (const [path, parameter] of module.trainableParameters())
    if (path in gradients) [present[path], steps[path]] = [parameter.read(context), gradients[path]];
  const weights = withoutGradient(() => addGradients(present, steps, -rate));
  return { ...module.substitute(weights, context), updateStatistics: false };
}
