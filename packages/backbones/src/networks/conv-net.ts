import * as tf from '@tensorflow/tfjs-core';
import { batchNorm, conv2d, lambda, maxPool2d, relu, sequential } from '@uq/tensor-utils/nn';
import { type StagedLayer, throughStages } from './after-stage.ts';

/** Options of {@link convNet}. */
export interface ConvNetOptions {
  /** The images' channels. Default 3. */
  channels?: number;
  /** Every convolution's channels. Default 64. */
  width?: number;
  /**
   * For runs of a few hundred steps: standardises each image, takes the first convolution's absolute value, so that
   * light on dark and dark on light look alike, and adds batch norm to each block. Default `false`.
   */
  shortRun?: boolean;
}

/** Gives each channel of each image the mean 0, and each image the deviation 1. */
function standardizeImages(x: tf.Tensor): tf.Tensor {
  const centred = tf.sub(x, tf.mean(x, [1, 2], true));
  return tf.mul(centred, tf.rsqrt(tf.add(tf.mean(tf.square(centred), [1, 2, 3], true), 1e-4)));
}

/**
 * The Digits-DG network of Zhou et al. (2020): four blocks of 3 × 3 convolution, ReLU and 2 × 2 max-pooling.
 * `[batch, 32, 32, channels]` to `[batch, 4 · options.width]`. Other sides from 16 up work too.
 */
export function convNet(options: ConvNetOptions = {}): StagedLayer {
  const { channels = 3, width = 64, shortRun = false } = options;
  // ReLU and max-pooling commute, and pooling first leaves ReLU a quarter of the values.
  const blocks = [channels, width, width, width].map((inputs, block) =>
    sequential(
      conv2d(inputs, width, 3, { padding: 1, bias: !shortRun }),
      ...(shortRun && block === 0 ? [lambda((x) => tf.abs(x))] : []),
      maxPool2d(2),
      ...(shortRun ? [batchNorm(width)] : []),
      relu(),
    ),
  );
  const forward: StagedLayer['forward'] = (x, context, afterStage) => {
    const y = throughStages(blocks, shortRun ? standardizeImages(x) : x, context, afterStage);
    return tf.reshape(y, [y.shape[0], -1]);
  };
  return lambda(forward, { blocks });
}
