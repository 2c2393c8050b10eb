import * as tf from '@tensorflow/tfjs-core';
import { checkChoice, checkKeys, checkNumber, UqError } from '@uq/tensor-utils';
import {
  asOneCall,
  dense,
  type ForwardContext,
  gelu,
  group,
  type Layer,
  layerNorm,
  multiHeadAttention,
  sequential,
  silu,
} from '@uq/tensor-utils/nn';
import {
  checkField,
  type FieldShape,
  type VelocityField,
  velocityField,
  zeroDense,
} from './velocity-field.ts';

const SIZES = {
  tiny: { width: 64, depth: 2, heads: 4 },
  S: { width: 384, depth: 12, heads: 6 },
  B: { width: 768, depth: 12, heads: 12 },
  L: { width: 1024, depth: 24, heads: 16 },
};

/** The size of a DiT. `width`, `depth` and `heads` replace those of `size`. */
export interface DitOptions {
  /** Default `'tiny'`: 2 blocks of width 64. The others are those of Peebles and Xie. */
  size?: 'tiny' | 'S' | 'B' | 'L';
  /** A patch's side. Default 2. Keep patch² · channels below the width, or the noise cannot pass through. */
  patch?: number;
  /** The values in a token: a multiple of 4, and of `heads`. */
  width?: number;
  /** How many transformer blocks there are. */
  depth?: number;
  /** The attention heads of a block. */
  heads?: number;
}

/** `[batch, height, width, channels]` to `[batch, tokens, patch · patch · channels]`, row by row. */
function toPatches(images: tf.Tensor, patch: number): tf.Tensor {
  const [batch, height, width, channels] = images.shape;
  const lines = tf.reshape(images, [(batch * height) / patch, patch, width / patch, patch * channels]);
  return tf.reshape(tf.transpose(lines, [0, 2, 1, 3]), [batch, -1, patch * patch * channels]);
}

/** Undoes {@link toPatches}, given the images' shape. */
function fromPatches(tokens: tf.Tensor, patch: number, shape: number[]): tf.Tensor {
  const [batch, height, width, channels] = shape;
  const lines = tf.reshape(tokens, [(batch * height) / patch, width / patch, patch, patch * channels]);
  return tf.reshape(tf.transpose(lines, [0, 2, 1, 3]), shape);
}

/** DiT's fixed code of each patch's place: sines and cosines of its column, then of its row. `[tokens, width]`, flat. */
function positionCodes(rows: number, columns: number, width: number): Float32Array {
  const quarter = width / 4;
  return Float32Array.from({ length: rows * columns * width }, (_, i) => {
    const [token, part] = [Math.floor(i / width), Math.floor((i % width) / quarter)];
    const place = part < 2 ? token % columns : Math.floor(token / columns);
    const angle = place * 1e4 ** (-(i % quarter) / quarter);
    return part % 2 === 0 ? Math.sin(angle) : Math.cos(angle);
  });
}

/** Adaptive layer norm: the condition sets the shift and the scale, and any gate. All start at zero. */
function adaptiveNorm(width: number, gated: boolean) {
  const parts = gated ? 3 : 2;
  const norm = layerNorm(width, { affine: false, epsilon: 1e-6 });
  const modulation = sequential(silu(), zeroDense(width, parts * width));
  /** `branch` of the modulated `[batch, tokens, width]`, times the gate if there is one. */
  const forward = (x: tf.Tensor, embedded: tf.Tensor, branch: Layer, context: ForwardContext): tf.Tensor => {
    const [shift, scale, gate] = tf.split(tf.expandDims(modulation.forward(embedded, context), 1), parts, 2);
    const y = branch.forward(tf.add(tf.mul(norm.forward(x, context), tf.add(scale, 1)), shift), context);
    return gate ? tf.mul(y, gate) : y;
  };
  return Object.assign(group({ modulation }), { forward });
}

/** The parts of a transformer block with adaLN-Zero, which starts as the identity. */
function ditBlock(width: number, heads: number) {
  return group({
    norm1: adaptiveNorm(width, true),
    attention: multiHeadAttention(width, heads),
    norm2: adaptiveNorm(width, true),
    mlp: sequential(dense(width, 4 * width), gelu({ approximate: 'tanh' }), dense(4 * width, width)),
  });
}

/** A diffusion transformer (Peebles and Xie, 2023) over `[batch, height, width, channels]`. It starts at zero. */
export function dit(options: FieldShape & DitOptions): VelocityField {
  checkKeys('dit options', options, ['rowShape', 'conditions', 'size', 'patch', 'width', 'depth', 'heads']);
  const size = SIZES[checkChoice('size', options.size ?? 'tiny', ['tiny', 'S', 'B', 'L'])];
  const { rowShape, width = size.width, depth = size.depth, heads = size.heads, patch = 2 } = options;
  checkField(options, width);
  checkNumber('depth', depth, { integer: true, min: 1 });
  checkNumber('patch', patch, { integer: true, min: 1 });
  const [rows, columns, channels] = rowShape;
  if (rowShape.length !== 3 || rows % patch !== 0 || columns % patch !== 0) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `A DiT got rows of shape [${rowShape.join(', ')}]. Give [height, width, channels], with sides that patch ${patch} divides.`,
    );
  }
  if (width % 4 !== 0) throw new UqError('INVALID_OPTION', `width is ${width}. Choose a multiple of 4.`);
  const positions = positionCodes(rows / patch, columns / patch, width);
  const input = dense(patch * patch * channels, width);
  const blocks = Array.from({ length: depth }, () => ditBlock(width, heads));
  const [norm, output] = [adaptiveNorm(width, false), zeroDense(width, patch * patch * channels)];
  const layers = { input, blocks, norm, output };
  const pass = asOneCall(group(layers), ([x, embedded], context) => {
    const patches = input.forward(toPatches(x, patch), context);
    let tokens = tf.add(patches, tf.tensor(positions, patches.shape.slice(1)));
    for (const { norm1, attention, norm2, mlp } of blocks) {
      tokens = tf.tidy(() => {
        const mixed = tf.add(tokens, norm1.forward(tokens, embedded, attention, context));
        return tf.add(mixed, norm2.forward(mixed, embedded, mlp, context));
      });
    }
    return fromPatches(norm.forward(tokens, embedded, output, context), patch, x.shape);
  });
  return velocityField(options, width, layers, pass);
}
