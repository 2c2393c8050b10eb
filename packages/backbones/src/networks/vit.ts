import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '@uq/tensor-utils';
import {
  asOneCall,
  checkShapes,
  conv2d,
  dense,
  gelu,
  group,
  type Layer,
  lambda,
  layerNorm,
  multiHeadAttention,
  normalInitializer,
  Parameter,
  sequential,
} from '@uq/tensor-utils/nn';
import type { StagedLayer } from './after-stage.ts';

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

function channelScale(width: number): Layer {
  const weight = new Parameter([width], 1);
  return lambda((x, context) => tf.mul(x, weight.read(context)), { weight });
}

/** The two residual branches of a transformer block. */
function encoderBlock(width: number, heads: number, epsilon: number, layerScale: boolean) {
  const branch = (...layers: Layer[]): Layer =>
    sequential(layerNorm(width, { epsilon }), ...layers, ...(layerScale ? [channelScale(width)] : []));
  return group({
    attention: branch(multiHeadAttention(width, heads)),
    mlp: branch(dense(width, 4 * width), gelu(), dense(4 * width, width)),
  });
}

const firstToken = (tokens: tf.Tensor): tf.Tensor => tf.slice(tokens, [0, 0, 0], [-1, 1, -1]);

/**
 * A vision transformer (Dosovitskiy et al., 2021) up to the features of its class token: `[batch, size, size, 3]` to
 * `[batch, options.width]`. For `afterStage`, a stage is a quarter of the blocks, and its output is the tokens.
 */
export function vit(options: VitOptions = {}): StagedLayer {
  const { size = 224, patch = 16, width = 768, depth = 12, heads = 12 } = options;
  const { epsilon = 1e-6, layerScale = false } = options;
  if (size % patch !== 0)
    throw new UqError('INVALID_OPTION', `size is ${size}. Choose a multiple of patch, ${patch}.`);
  const patches = conv2d(3, width, patch, { stride: patch });
  const classToken = new Parameter([1, 1, width], 0);
  const positions = new Parameter([1, (size / patch) ** 2 + 1, width], normalInitializer(0.02));
  const blocks = Array.from({ length: depth }, () => encoderBlock(width, heads, epsilon, layerScale));
  const norm = layerNorm(width, { epsilon });
  const stageOf = (block: number): number => Math.floor((4 * block) / depth);
  const encode: StagedLayer['forward'] = (x, context, afterStage) => {
    const [batch] = x.shape;
    const embedded = tf.reshape(patches.forward(x, context), [batch, -1, width]);
    const first = tf.add(tf.zeros([batch, 1, width]), classToken.read(context));
    let tokens = tf.add(tf.concat([first, embedded], 1), positions.read(context));
    for (const [i, { attention, mlp }] of blocks.entries()) {
      tokens = tf.tidy(() => {
        const all = tf.add(tokens, attention.forward(tokens, context));
        // Of the last block's output, only the class token is read.
        const mixed = i === depth - 1 && !afterStage ? firstToken(all) : all;
        return tf.add(mixed, mlp.forward(mixed, context));
      });
      if (afterStage && stageOf(i + 1) > stageOf(i)) tokens = afterStage(tokens, stageOf(i));
    }
    return norm.forward(tf.reshape(firstToken(tokens), [batch, width]), context);
  };
  const members = { patches, classToken, positions, blocks, norm };
  const whole = asOneCall(group(members), ([x], context) => encode(x, context));
  const forward: StagedLayer['forward'] = (x, context, afterStage) => {
    checkShapes({ "vit's input": [x, 'batch', size, size, 3] });
    return afterStage ? encode(x, context, afterStage) : whole([x], context);
  };
  return lambda(forward, members);
}
