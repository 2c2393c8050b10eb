import * as tf from '@tensorflow/tfjs-core';
import {
  batchNorm,
  conv2d,
  globalAvgPool2d,
  type Layer,
  lambda,
  maxPool2d,
  sequential,
} from '@uq/tensor-utils/nn';
import { type StagedLayer, throughStages } from './after-stage.ts';

/** Options of {@link resnet18}. */
export interface ResNetOptions {
  /** `cifar`, the default, opens with one 3 × 3 convolution; `imagenet` with a 7 × 7 at stride 2 and max-pooling. */
  stem?: 'cifar' | 'imagenet';
  /** The images' channels. Default 3. */
  channels?: number;
  /** The first stage's channels. There are 8 times as many features. Default 64. */
  width?: number;
  /** Bounds each convolution's spectral norm: by 1, or by this number. Default `false`. */
  spectralNorm?: boolean | number;
}

type Convolution = (inputs: number, outputs: number, size: number, stride: number) => Layer;

/** Two 3 × 3 convolutions beside a shortcut. A bottleneck has one, between two of 1 × 1, at a quarter of the channels. */
function block(conv: Convolution, inputs: number, outputs: number, stride: number, bottleneck: boolean) {
  const inner = bottleneck ? outputs / 4 : outputs;
  const convolutions = bottleneck
    ? [conv(inputs, inner, 1, 1), conv(inner, inner, 3, stride), conv(inner, outputs, 1, 1)]
    : [conv(inputs, inner, 3, stride), conv(inner, outputs, 3, 1)];
  const last = convolutions.length - 1;
  const norms = convolutions.map((_, i) => batchNorm(i === last ? outputs : inner));
  const downsample =
    inputs === outputs ? undefined : sequential(conv(inputs, outputs, 1, stride), batchNorm(outputs));
  const forward: Layer['forward'] = (x, context) => {
    const unit = (input: tf.Tensor, i: number): tf.Tensor => {
      const y = convolutions[i].forward(input, context);
      return norms[i].rectified(y, context, i === last ? (downsample?.forward(x, context) ?? x) : undefined);
    };
    return convolutions.reduce((input, _, i) => tf.tidy(() => unit(input, i)), x);
  };
  const [conv1, conv2, conv3] = convolutions;
  const [bn1, bn2, bn3] = norms;
  return lambda(forward, { conv1, bn1, conv2, bn2, conv3, bn3, downsample });
}

/** A ResNet (He et al., 2016) up to its pooled features. Its parameter paths are torchvision's and timm's. */
function resnet(options: ResNetOptions, depths: readonly number[], bottleneck: boolean): StagedLayer {
  const { stem = 'cifar', channels = 3, width = 64, spectralNorm = false } = options;
  const conv: Convolution = (inputs, outputs, size, stride) =>
    conv2d(inputs, outputs, size, { stride, padding: size >> 1, bias: false, spectralNorm });
  const conv1 = stem === 'cifar' ? conv(channels, width, 3, 1) : conv(channels, width, 7, 2);
  const bn1 = batchNorm(width);
  const maxPool = stem === 'imagenet' ? maxPool2d(3, { stride: 2, padding: 1 }) : undefined;
  const stages = depths.map((depth, index) => {
    const outputs = (bottleneck ? 4 : 1) * width * 2 ** index;
    const [inputs, stride] = index === 0 ? [width, 1] : [outputs / 2, 2];
    return sequential(
      block(conv, inputs, outputs, stride, bottleneck),
      ...Array.from({ length: depth - 1 }, () => block(conv, outputs, outputs, 1, bottleneck)),
    );
  });
  const forward: StagedLayer['forward'] = (x, context, afterStage) => {
    const y = tf.tidy(() => {
      const opened = bn1.forward(conv1.forward(x, context), context);
      // ReLU and max-pooling commute, and pooling first leaves ReLU a quarter of the values.
      return tf.relu(maxPool?.forward(opened, context) ?? opened);
    });
    return globalAvgPool2d().forward(throughStages(stages, y, context, afterStage), context);
  };
  const [layer1, layer2, layer3, layer4] = stages;
  return lambda(forward, { conv1, bn1, layer1, layer2, layer3, layer4 });
}

/** `[batch, height, width, channels]` to `[batch, 8 · options.width]`. */
export function resnet18(options: ResNetOptions = {}): StagedLayer {
  return resnet(options, [2, 2, 2, 2], false);
}

/** ResNet-50 for ImageNet, with the stride in each block's 3 × 3 convolution: images to `[batch, 2048]`. */
export function resnet50(): StagedLayer {
  return resnet({ stem: 'imagenet' }, [3, 4, 6, 3], true);
}
