import * as tf from '@tensorflow/tfjs-core';
import {
  dense,
  type ForwardContext,
  gelu,
  group,
  type Layer,
  layerNorm,
  Module,
  multiHeadAttention,
  sequential,
  silu,
} from '@uq/tensor-utils/nn';
import { zeroDense } from './velocity-field.ts';

/** Adaptive layer norm: the condition sets the shift and the scale, and any gate. All start at zero. */
export class AdaptiveNorm extends Module {
  readonly norm: Layer;
  readonly modulation: Layer;
  private readonly parts: number;

  constructor(width: number, gated: boolean) {
    super();
    this.parts = gated ? 3 : 2;
    this.norm = layerNorm(width, { affine: false, epsilon: 1e-6 });
    this.modulation = sequential(silu(), zeroDense(width, this.parts * width));
  }

  /** `branch` of the modulated `[batch, tokens, width]`, times the gate if there is one. */
  forward(x: tf.Tensor, embedded: tf.Tensor, branch: Layer, context: ForwardContext): tf.Tensor {
    const modulation = tf.expandDims(this.modulation.forward(embedded, context), 1);
    const [shift, scale, gate] = tf.split(modulation, this.parts, 2);
    const y = branch.forward(tf.add(tf.mul(this.norm.forward(x, context), tf.add(scale, 1)), shift), context);
    return gate ? tf.mul(y, gate) : y;
  }
}

/** The parts of a transformer block with adaLN-Zero, which starts as the identity. */
export function ditBlock(width: number, heads: number) {
  return group({
    norm1: new AdaptiveNorm(width, true),
    attention: multiHeadAttention(width, heads),
    norm2: new AdaptiveNorm(width, true),
    mlp: sequential(dense(width, 4 * width), gelu({ approximate: 'tanh' }), dense(4 * width, width)),
  });
}
