import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '@uq/tensor-utils';
import {
  asOneCall,
  conv2d,
  dense,
  type ForwardContext,
  gelu,
  Layer,
  layerNorm,
  multiHeadAttention,
  normalInitializer,
  Parameter,
  sequential,
} from '@uq/tensor-utils/nn';
import type { AfterStage, StagedLayer } from './after-stage.ts';

/** Options of {@link vit}. The defaults are ViT-B/16's. */
export interface VitOptions {
  /** The images' side. Default 224. */
  size?: number;
  /** Default 16. */
  patch?: number;
  /** Default 768. */
  width?: number;
  /** Default 12. */
  depth?: number;
  /** Default 12. */
  heads?: number;
  /** Layer normalisation's. Default 1e-6. */
  epsilon?: number;
  /** Whether each branch ends in a learned scale for each channel, as DINOv2's do. Default `false`. */
  layerScale?: boolean;
}

class LayerScale extends Layer {
  readonly weight: Parameter;

  constructor(width: number) {
    super();
    this.weight = new Parameter([width], 1);
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    return tf.mul(x, this.weight.read(context));
  }
}

class EncoderBlock extends Layer {
  readonly attention: Layer;
  readonly mlp: Layer;

  constructor(width: number, heads: number, epsilon: number, layerScale: boolean) {
    super();
    const branch = (...layers: Layer[]): Layer =>
      sequential(layerNorm(width, { epsilon }), ...layers, ...(layerScale ? [new LayerScale(width)] : []));
    this.attention = branch(multiHeadAttention(width, heads));
    this.mlp = branch(dense(width, 4 * width), gelu(), dense(4 * width, width));
  }

  /** @param kept - How many of the first tokens are returned. The default is all. */
  forward(x: tf.Tensor, context: ForwardContext, kept?: number): tf.Tensor {
    const all = tf.add(x, this.attention.forward(x, context));
    const mixed = kept ? tf.slice(all, [0, 0, 0], [-1, kept, -1]) : all;
    return tf.add(mixed, this.mlp.forward(mixed, context));
  }
}

/** A vision transformer (Dosovitskiy et al., 2021) up to the features of its class token. */
class Vit extends Layer {
  readonly patches: Layer;
  readonly classToken: Parameter;
  readonly positions: Parameter;
  readonly blocks: EncoderBlock[];
  readonly norm: Layer;
  private readonly size: number;
  private readonly whole: ReturnType<typeof asOneCall>;

  constructor(options: VitOptions) {
    super();
    const { size = 224, patch = 16, width = 768, depth = 12, heads = 12 } = options;
    const { epsilon = 1e-6, layerScale = false } = options;
    if (size % patch !== 0)
      throw new UqError('INVALID_OPTION', `size is ${size}. Choose a multiple of patch, ${patch}.`);
    this.size = size;
    this.patches = conv2d(3, width, patch, { stride: patch });
    this.classToken = new Parameter([1, 1, width], 0);
    this.positions = new Parameter([1, (size / patch) ** 2 + 1, width], normalInitializer(0.02));
    this.blocks = Array.from({ length: depth }, () => new EncoderBlock(width, heads, epsilon, layerScale));
    this.norm = layerNorm(width, { epsilon });
    this.whole = asOneCall(this, ([x], context) => this.encode(x, context));
  }

  /** For `afterStage`, a stage is a quarter of the blocks, and its output is the tokens. */
  forward(x: tf.Tensor, context: ForwardContext, afterStage?: AfterStage): tf.Tensor {
    const { size } = this;
    if (x.shape.slice(1).join() !== [size, size, 3].join()) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `vit got the shape [${x.shape.join(', ')}]. Give [batch, ${size}, ${size}, 3].`,
      );
    }
    return afterStage ? this.encode(x, context, afterStage) : this.whole([x], context);
  }

  private encode(x: tf.Tensor, context: ForwardContext, afterStage?: AfterStage): tf.Tensor {
    const { blocks } = this;
    const [batch, width] = [x.shape[0], this.classToken.shape[2]];
    const patches = tf.reshape(this.patches.forward(x, context), [batch, -1, width]);
    const first = tf.add(tf.zeros([batch, 1, width]), this.classToken.read(context));
    let tokens = tf.add(tf.concat([first, patches], 1), this.positions.read(context));
    const stageOf = (block: number): number => Math.floor((4 * block) / blocks.length);
    for (const [i, block] of blocks.entries()) {
      // Of the last block's output, only the class token is read.
      const kept = i === blocks.length - 1 && !afterStage ? 1 : undefined;
      tokens = tf.tidy(() => block.forward(tokens, context, kept));
      if (afterStage && stageOf(i + 1) > stageOf(i)) tokens = afterStage(tokens, stageOf(i));
    }
    return this.norm.forward(tf.reshape(tf.slice(tokens, [0, 0, 0], [-1, 1, -1]), [batch, width]), context);
  }
}

/** `[batch, size, size, 3]` to `[batch, options.width]`. */
export function vit(options: VitOptions = {}): StagedLayer {
  return new Vit(options);
}
