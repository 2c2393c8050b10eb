import * as tf from '@tensorflow/tfjs-core';
import {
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

class BasicBlock extends Layer {
  readonly conv1: Layer;
  readonly bn1: Layer;
  readonly conv2: Layer;
  readonly bn2: Layer;
  readonly downsample?: Layer;

  constructor(conv: Convolution, inputs: number, outputs: number) {
    super();
    const stride = inputs === outputs ? 1 : 2;
    this.conv1 = conv(inputs, outputs, 3, stride);
    this.bn1 = batchNorm(outputs);
    this.conv2 = conv(outputs, outputs, 3, 1);
    this.bn2 = batchNorm(outputs);
    if (stride > 1) this.downsample = sequential(conv(inputs, outputs, 1, stride), batchNorm(outputs));
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    const inner = tf.relu(this.bn1.forward(this.conv1.forward(x, context), context));
    const residual = this.bn2.forward(this.conv2.forward(inner, context), context);
    return tf.relu(tf.add(residual, this.downsample?.forward(x, context) ?? x));
  }
}

/** ResNet-18 (He et al., 2016) up to its pooled features. Its parameter paths are torchvision's. */
class ResNet18 extends Layer {
  readonly conv1: Layer;
  readonly bn1: Layer;
  readonly maxpool?: Layer;
  readonly layer1: Layer;
  readonly layer2: Layer;
  readonly layer3: Layer;
  readonly layer4: Layer;
  readonly avgpool = globalAvgPool2d();

  constructor({ stem = 'cifar', channels = 3, width = 64, spectralNorm = false }: ResNetOptions) {
    super();
    const conv: Convolution = (inputs, outputs, size, stride) =>
      conv2d(inputs, outputs, size, { stride, padding: size >> 1, bias: false, spectralNorm });
    const stage = (inputs: number, outputs: number): Layer =>
      sequential(new BasicBlock(conv, inputs, outputs), new BasicBlock(conv, outputs, outputs));
    this.conv1 = stem === 'cifar' ? conv(channels, width, 3, 1) : conv(channels, width, 7, 2);
    this.bn1 = batchNorm(width);
    if (stem === 'imagenet') this.maxpool = maxPool2d(3, { stride: 2, padding: 1 });
    this.layer1 = stage(width, width);
    this.layer2 = stage(width, 2 * width);
    this.layer3 = stage(2 * width, 4 * width);
    this.layer4 = stage(4 * width, 8 * width);
  }

  forward(x: tf.Tensor, context: ForwardContext, afterStage?: AfterStage): tf.Tensor {
    const opened = tf.relu(this.bn1.forward(this.conv1.forward(x, context), context));
    let y = this.maxpool?.forward(opened, context) ?? opened;
    for (const [stage, layer] of [this.layer1, this.layer2, this.layer3, this.layer4].entries()) {
      y = layer.forward(y, context);
      y = afterStage?.(y, stage) ?? y;
    }
    return this.avgpool.forward(y, context);
  }
}

/** `[batch, height, width, channels]` to `[batch, 8 · options.width]`. */
export function resnet18(options: ResNetOptions = {}): StagedLayer {
  return new ResNet18(options);
}
