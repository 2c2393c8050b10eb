import { conv2d, dense, flatten, type Layer, maxPool2d, relu, sequential } from '@uq/tensor-utils/nn';

/** Options of {@link smallCnn}. */
export interface SmallCnnOptions {
  /** The images' side. Default 28. */
  size?: number;
  /** The images' channels. Default 1. */
  channels?: number;
  /** The first convolution's channels; the second has twice as many. Default 32. */
  width?: number;
  /** Default 128. */
  features?: number;
  /** Bounds each layer's spectral norm: by 1, or by this number. Default `false`. */
  spectralNorm?: boolean | number;
}

/**
 * Two 3 × 3 convolutions, each with ReLU and 2 × 2 max-pooling, then a dense layer with ReLU.
 *
 * @example
 * ```js
 * import { smallCnn } from '@uq/backbones';
 * console.log(smallCnn({ size: 32, channels: 3 }).parameters().get('0.weight')?.shape); // [3, 3, 3, 32]
 * ```
 */
export function smallCnn(options: SmallCnnOptions = {}): Layer {
  const { size = 28, channels = 1, width = 32, features = 128, spectralNorm = false } = options;
  // ReLU and max-pooling commute, and pooling first leaves ReLU a quarter of the values.
  const stage = (inputs: number, outputs: number): Layer[] => [
    conv2d(inputs, outputs, 3, { padding: 1, spectralNorm }),
    maxPool2d(2),
    relu(),
  ];
  return sequential(
    ...stage(channels, width),
    ...stage(width, 2 * width),
    flatten(),
    dense(2 * width * (size >> 2) ** 2, features, { spectralNorm }),
    relu(),
  );
}
