import * as tf from '@tensorflow/tfjs-core';
import {
  batchNorm,
  conv2d,
  globalAvgPool2d,
  type Layer,
  lambda,
  relu,
  sequential,
} from '@uq/tensor-utils/nn';

/** Options of {@link vgg16}. */
export interface VggOptions {
  /** The images' channels. Default 3. */
  channels?: number;
  /** The first stage's channels. There are 8 times as many features. Default 64. */
  width?: number;
}

/** Each stage's convolutions, and its channels as a multiple of the width. */
const STAGES = [
  [2, 1],
  [2, 2],
  [3, 4],
  [3, 8],
  [3, 8],
];

/** Images under 32 pixels are down to one before the last stage. */
function halve(): Layer {
  return lambda((x) => (x.shape[1] === 1 ? x : tf.maxPool(x as tf.Tensor4D, 2, 2, 'valid')));
}

/**
 * The 13 convolutions of VGG-16 (Simonyan and Zisserman, 2015) with batch norm, averaged over what is left of the
 * image: `[batch, side, side, channels]` to `[batch, 8 · options.width]`.
 */
export function vgg16({ channels = 3, width = 64 }: VggOptions = {}): Layer {
  const layers: Layer[] = [];
  let inputs = channels;
  for (const [convolutions, multiple] of STAGES) {
    const outputs = multiple * width;
    for (let i = 0; i < convolutions; i++, inputs = outputs) {
      layers.push(conv2d(inputs, outputs, 3, { padding: 1, bias: false }), batchNorm(outputs), relu());
    }
    layers.push(halve());
  }
  return sequential(...layers, globalAvgPool2d());
}
