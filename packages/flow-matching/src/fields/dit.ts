import * as tf from '@tensorflow/tfjs-core';
import { checkChoice, checkKeys, checkNumber, UqError } from '@uq/tensor-utils';
import { asOneCall, dense, type ForwardContext, group, type Layer } from '@uq/tensor-utils/nn';
import { AdaptiveNorm, ditBlock } from './dit-block.ts';
import { fromPatches, positionCodes, toPatches } from './patches.ts';
import { type FieldShape, VelocityField, zeroDense } from './velocity-field.ts';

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

class Dit extends VelocityField {
  readonly input: Layer;
  readonly blocks: ReturnType<typeof ditBlock>[];
  readonly norm: AdaptiveNorm;
  readonly output: Layer;
  private readonly whole: ReturnType<typeof asOneCall>;

  constructor(options: FieldShape & DitOptions) {
    const size = SIZES[checkChoice('size', options.size ?? 'tiny', ['tiny', 'S', 'B', 'L'])];
    const { width = size.width, depth = size.depth, heads = size.heads, patch = 2 } = options;
    super(options, width);
    checkNumber('depth', depth, { integer: true, min: 1 });
    checkNumber('patch', patch, { integer: true, min: 1 });
    const [rows, columns, channels] = this.rowShape;
    if (this.rowShape.length !== 3 || rows % patch !== 0 || columns % patch !== 0) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `A DiT got rows of shape [${this.rowShape.join(', ')}]. Give [height, width, channels], with sides that patch ${patch} divides.`,
      );
    }
    if (width % 4 !== 0) throw new UqError('INVALID_OPTION', `width is ${width}. Choose a multiple of 4.`);
    const positions = positionCodes(rows / patch, columns / patch, width);
    this.input = dense(patch * patch * channels, width);
    this.blocks = Array.from({ length: depth }, () => ditBlock(width, heads));
    this.norm = new AdaptiveNorm(width, false);
    this.output = zeroDense(width, patch * patch * channels);
    const { input, blocks, norm, output } = this;
    this.whole = asOneCall(group({ input, blocks, norm, output }), ([x, embedded], context) => {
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
  }

  protected velocity(x: tf.Tensor, embedded: tf.Tensor, context: ForwardContext): tf.Tensor {
    return this.whole([x, embedded], context);
  }
}

/** A diffusion transformer (Peebles and Xie, 2023) over `[batch, height, width, channels]`. It starts at zero. */
export function dit(options: FieldShape & DitOptions): VelocityField {
  checkKeys('dit options', options, ['rowShape', 'conditions', 'size', 'patch', 'width', 'depth', 'heads']);
  return new Dit(options);
}
