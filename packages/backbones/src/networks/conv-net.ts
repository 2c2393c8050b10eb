import * as tf from '@tensorflow/tfjs-core';
import {
  batchNorm,
  conv2d,
  type ForwardContext,
  Layer,
  lambda,
  maxPool2d,
  relu,
  sequential,
} from '@uq/tensor-utils/nn';
import type { AfterStage, StagedLayer } from './after-stage.ts';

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

/** The Digits-DG network of Zhou et al. (2020): four blocks of 3 × 3 convolution, ReLU and 2 × 2 max-pooling. */
class ConvNet extends Layer {
  readonly blocks: Layer[];
  private readonly shortRun: boolean;

  constructor({ channels = 3, width = 64, shortRun = false }: ConvNetOptions) {
    super();
    this.shortRun = shortRun;
    // ReLU and max-pooling commute, and pooling first leaves ReLU a quarter of the values.
    this.blocks = [channels, width, width, width].map((inputs, block) =>
      sequential(
        conv2d(inputs, width, 3, { padding: 1, bias: !shortRun }),
        ...(shortRun && block === 0 ? [lambda((x) => tf.abs(x))] : []),
        maxPool2d(2),
        ...(shortRun ? [batchNorm(width)] : []),
        relu(),
      ),
    );
  }

  forward(x: tf.Tensor, context: ForwardContext, afterStage?: AfterStage): tf.Tensor {
    let y = this.shortRun ? standardizeImages(x) : x;
    for (const [stage, block] of this.blocks.entries()) {
      y = block.forward(y, context);
      y = afterStage?.(y, stage) ?? y;
    }
    return tf.reshape(y, [y.shape[0], -1]);
  }
}

/** `[batch, 32, 32, channels]` to `[batch, 4 · options.width]`. Other sides from 16 up work too. */
export function convNet(options: ConvNetOptions = {}): StagedLayer {
  return new ConvNet(options);
}
