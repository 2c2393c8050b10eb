import * as tf from '@tensorflow/tfjs-core';

/**
 * Each row's direction, and after it its length: `[batch, width]` to `[batch, width + 1]`, all of about the features'
 * own scale. A wide Gaussian is densest at its centre, where no row lies and where unfamiliar rows with weak features
 * fall. One in these coordinates finds a row strange for being short as well as for being long.
 *
 * @internal
 */
export function polarCoordinates(features: tf.Tensor): tf.Tensor {
  return tf.tidy(() => {
    // The 1 keeps the direction smooth at the centre, which narrow rows do reach.
    const length = tf.sqrt(
      tf.div(tf.add(tf.sum(tf.square(features), 1, true), 1), features.shape[1] as number),
    );
    return tf.concat([tf.div(features, length), length], 1);
  });
}
