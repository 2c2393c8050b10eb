import * as tf from '@tensorflow/tfjs-core';
import { readLabels } from '../../core/input/labels.ts';

/** Float32 rows with a 1 at each label, `[labels.length, classes]`. A label out of range is an error. */
export function oneHot(labels: ArrayLike<number>, classes: number): tf.Tensor2D {
  const values = new Float32Array(labels.length * classes);
  for (const [row, label] of readLabels(labels, labels.length, classes).entries()) {
    values[row * classes + label] = 1;
  }
  return tf.tensor2d(values, [labels.length, classes]);
}
