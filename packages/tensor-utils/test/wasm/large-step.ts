import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { adamUpdate, batchNormTraining } from '@uq/tensor-utils/backend';

const ADAM = { learningRate: 0.02, beta1: 0.9, beta2: 0.999, epsilon: 1e-8, step: 1 };

/** One training step in which every kind of kernel is large enough to be shared. Returns a hash of each result's bits. */
export function largeStep(): number[] {
  const random = createRandom(1);
  const draw = (shape: number[]) =>
    tf.tensor(
      Float32Array.from({ length: tf.util.sizeFromShape(shape) }, () => random.uniform() - 0.5),
      shape,
    );
  return tf.tidy(() => {
    const images = draw([21, 23, 22, 3]);
    const shapes = [
      [3, 3, 3, 28],
      [28],
      [28],
      [5, 5, 28, 36],
      [3, 3, 36, 1],
      [3, 3, 36, 52],
      [3, 3, 52, 76],
      [2736, 100],
    ];
    const weights = shapes.map(draw);
    const { value, grads } = tf.valueAndGrads(
      (first, scale, offset, second, depthwise, third, fourth, dense) => {
        const { output } = batchNormTraining(tf.conv2d(images, first, 1, 'same'), scale, offset, 1e-5);
        const wide = tf.depthwiseConv2d(tf.conv2d(tf.relu(output), second, 1, 'same'), depthwise, 1, 'same');
        const pooled = tf.maxPool(tf.add(wide, tf.mean(wide, [0, 1, 2])), 2, 2, 'valid');
        const features = tf.conv2d(tf.conv2d(pooled, third, 2, 'same'), fourth, 1, 'same');
        const rows = tf.reshape(tf.transpose(features, [0, 3, 1, 2]), [21, -1]);
        return tf.mean(tf.square(tf.matMul(rows, dense)));
      },
    )(weights);
    const state = [weights[7], tf.zerosLike(weights[7]), tf.zerosLike(weights[7])].map((x) => tf.variable(x));
    adamUpdate(state[0], grads[7], state[1], state[2], ADAM);
    const hashes = [value, ...grads, ...state].map((tensor) =>
      new Int32Array(tensor.dataSync().buffer).reduce((hash, bits) => Math.imul(hash, 31) ^ bits, 0),
    );
    tf.dispose(state);
    return hashes;
  });
}
