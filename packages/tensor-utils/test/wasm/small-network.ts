import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { adamUpdate, batchNormTraining } from '@uq/tensor-utils/backend';

const ADAM = { learningRate: 0.02, beta1: 0.9, beta2: 0.999, epsilon: 1e-8 };

/** Fits a small CNN to twelve seeded images, and returns each step's loss. */
export function trainSmallNetwork(steps: number, afterStep = (_step: number) => {}): number[] {
  const random = createRandom(1);
  const draw = (shape: number[]) =>
    tf.tensor(
      Float32Array.from({ length: tf.util.sizeFromShape(shape) }, () => random.uniform() - 0.5),
      shape,
    );
  return tf.tidy(() => {
    const images = draw([12, 8, 8, 1]);
    const labels = tf.oneHot(
      Int32Array.from({ length: 12 }, (_, i) => i % 3),
      3,
    );
    const state = [[3, 3, 1, 5], [5], [5], [3, 3, 5, 6], [24, 3]].map((shape) =>
      [draw(shape), tf.zeros(shape), tf.zeros(shape)].map((value) => tf.variable(value)),
    );
    const weights = state.map(([weight]) => weight);
    const [first, scale, offset, second, dense] = weights;
    const loss = () => {
      const { output } = batchNormTraining(tf.conv2d(images, first, 1, 'same'), scale, offset, 1e-5);
      const features = tf.relu(tf.conv2d(tf.maxPool(tf.relu(output), 2, 2, 'valid'), second, 2, 'same'));
      return tf.losses.softmaxCrossEntropy(labels, tf.matMul(tf.reshape(features, [12, 24]), dense));
    };
    const losses = Array.from({ length: steps }, (_, i) => {
      const value = tf.tidy(() => {
        const { value, grads } = tf.variableGrads(loss, weights);
        for (const [w, m, v] of state) adamUpdate(w, grads[w.name], m, v, { ...ADAM, step: i + 1 });
        return value.dataSync()[0];
      });
      afterStep(i + 1);
      return value;
    });
    tf.dispose(state);
    return losses;
  });
}
