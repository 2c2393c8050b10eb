import * as tf from '@tensorflow/tfjs-core';
import type { Engine, Kernel } from '../../shared/engine.ts';
import { attribute, runAll } from '../binding/operation.ts';

/** Batch normalisation by given statistics. Stock calls the first version of this op, which has no bfloat16. */
export const fusedBatchNorm: Kernel<tf.FusedBatchNormAttrs> = (
  { x, scale, offset, mean, variance },
  settings,
) => {
  const vectors = [scale, offset, mean, variance];
  if (!vectors.every((vector) => vector?.rank === 1 && vector.size === x.shape[3])) return undefined;
  const attributes = [
    attribute.float('epsilon', settings.varianceEpsilon),
    attribute.bool('is_training', false),
  ];
  return runAll('FusedBatchNormV3', [x, ...vectors], attributes, 6)[0];
};

/** Batch normalisation of images as one TensorFlow kernel each way. */
export const batchNormTraining: Engine['batchNormTraining'] = (x, scale, offset, epsilon) => {
  const count = x.size / scale.size;
  // The kernel has no second derivative.
  if (x.rank !== 4 || x.dtype !== 'float32' || count < 2 || tf.engine().state.gradientDepth > 1)
    return undefined;
  const attributes = [attribute.float('epsilon', epsilon), attribute.bool('is_training', true)];
  let statistics: tf.Tensor1D[] = [];

  const normalise = tf.customGrad((...given) => {
    const none = tf.zeros([0]);
    const [output, mean, unbiased, ...reserved] = runAll(
      'FusedBatchNormV3',
      [x, scale, offset, none, none],
      attributes,
      6,
    );
    statistics = [mean, tf.mul(unbiased, (count - 1) / count)].map((vector) =>
      tf.keep(vector as tf.Tensor1D),
    );
    (given[3] as tf.GradSaveFunc)([x, scale, ...reserved]);
    const gradFunc = (dy: tf.Tensor, saved: tf.Tensor[]) =>
      runAll('FusedBatchNormGradV3', [dy, ...saved], attributes, 5).slice(0, 3);
    return { value: output, gradFunc };
  });

  const output = normalise(x, scale, offset);
  // Clones belong to the caller's scope, which the kept originals do not.
  const [mean, variance] = statistics.map((vector) => tf.clone(vector));
  tf.dispose(statistics);
  return { output, mean, variance };
};
