import * as tf from '@tensorflow/tfjs-core';
import {
  type BatchNorm,
  batchNorm,
  conv2d,
  type ForwardContext,
  globalAvgPool2d,
  Layer,
  maxPool2d,
  sequential,
} from '@uq/tensor-utils/nn';
import type { AfterStage, StagedLayer } from './after-stage.ts';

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
class Block extends Layer {
  readonly conv1: Layer;
  readonly bn1: BatchNorm;
  readonly conv2: Layer;
  readonly bn2: BatchNorm;
  readonly conv3?: Layer;
  readonly bn3?: BatchNorm;
  readonly downsample?: Layer;

  constructor(conv: Convolution, inputs: number, outputs: number, stride: number, bottleneck: boolean) {
    super();
    const inner = bottleneck ? outputs / 4 : outputs;
    this.conv1 = bottleneck ? conv(inputs, inner, 1, 1) : conv(inputs, inner, 3, stride);
    this.bn1 = batchNorm(inner);
    this.conv2 = conv(inner, inner, 3, bottleneck ? stride : 1);
    this.bn2 = batchNorm(inner);
    if (bottleneck) {
      this.conv3 = conv(inner, outputs, 1, 1);
      this.bn3 = batchNorm(outputs);
    }
    if (inputs !== outputs)
      this.downsample = sequential(conv(inputs, outputs, 1, stride), batchNorm(outputs));
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    const unit = (conv: Layer, norm: BatchNorm, input: tf.Tensor, last = false): tf.Tensor =>
      tf.tidy(() => {
        const y = conv.forward(input, context);
        return norm.rectified(y, context, last ? (this.downsample?.forward(x, context) ?? x) : undefined);
      });
    const inner = unit(this.conv1, this.bn1, x);
    if (!this.conv3 || !this.bn3) return unit(this.conv2, this.bn2, inner, true);
    return unit(this.conv3, this.bn3, unit(this.conv2, this.bn2, inner), true);
  }
}

/** A ResNet (He et al., 2016) up to its pooled features. Its parameter paths are torchvision's and timm's. */
class ResNet extends Layer {
  readonly conv1: Layer;
  readonly bn1: Layer;
  readonly maxpool?: Layer;
  readonly layer1: Layer;
  readonly layer2: Layer;
  readonly layer3: Layer;
  readonly layer4: Layer;
  readonly avgpool = globalAvgPool2d();

  constructor(options: ResNetOptions, depths: readonly number[], bottleneck: boolean) {
    super();
    const { stem = 'cifar', channels = 3, width = 64, spectralNorm = false } = options;
    const conv: Convolution = (inputs, outputs, size, stride) =>
      conv2d(inputs, outputs, size, { stride, padding: size >> 1, bias: false, spectralNorm });
    const stage = (index: number): Layer => {
      const outputs = (bottleneck ? 4 : 1) * width * 2 ** index;
      const [inputs, stride] = index === 0 ? [width, 1] : [outputs / 2, 2];
      return sequential(
        new Block(conv, inputs, outputs, stride, bottleneck),
        ...Array.from({ length: depths[index] - 1 }, () => new Block(conv, outputs, outputs, 1, bottleneck)),
      );
    };
    this.conv1 = stem === 'cifar' ? conv(channels, width, 3, 1) : conv(channels, width, 7, 2);
    this.bn1 = batchNorm(width);
    if (stem === 'imagenet') this.maxpool = maxPool2d(3, { stride: 2, padding: 1 });
    this.layer1 = stage(0);
    this.layer2 = stage(1);
    this.layer3 = stage(2);
    this.layer4 = stage(3);
  }

  forward(x: tf.Tensor, context: ForwardContext, afterStage?: AfterStage): tf.Tensor {
    let y = tf.tidy(() => {
      const opened = this.bn1.forward(this.conv1.forward(x, context), context);
      // ReLU and max-pooling commute, and pooling first leaves ReLU a quarter of the values.
      return tf.relu(this.maxpool?.forward(opened, context) ?? opened);
    });
    for (const [stage, layer] of [this.layer1, this.layer2, this.layer3, this.layer4].entries()) {
      y = layer.forward(y, context);
      y = afterStage?.(y, stage) ?? y;
    }
    return this.avgpool.forward(y, context);
  }
}

/** `[batch, height, width, channels]` to `[batch, 8 · options.width]`. */
export function resnet18(options: ResNetOptions = {}): StagedLayer {
  return new ResNet(options, [2, 2, 2, 2], false);
}

/** ResNet-50 for ImageNet, with the stride in each block's 3 × 3 convolution: images to `[batch, 2048]`. */
export function resnet50(): StagedLayer {
  return new ResNet({ stem: 'imagenet' }, [3, 4, 6, 3], true);
}
