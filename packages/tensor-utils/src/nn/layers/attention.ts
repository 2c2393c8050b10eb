import * as tf from '@tensorflow/tfjs-core';
import { inferenceSteps } from '../../backend/shared/fused.ts';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { checkShapes } from '../base/check-shapes.ts';
import { uniformInitializer } from '../base/initializers.ts';
import { Layer } from '../base/module.ts';
import { type ForwardContext, Parameter } from '../base/parameter.ts';
import { type Dense, dense, linear } from './dense.ts';
import { applyDropout } from './dropout.ts';

/** Self-attention. Its fields have the names, and the first values, of `torch.nn.MultiheadAttention`. */
export class MultiHeadAttention extends Layer {
  /** Queries, keys and values side by side: `[width, 3 · width]`. */
  readonly in_proj_weight: Parameter;
  /** The biases of queries, keys and values: `[3 · width]`. */
  readonly in_proj_bias: Parameter;
  /** Mixes the heads' outputs, from `width` to `width`. */
  readonly out_proj: Dense;

  constructor(
    private readonly width: number,
    private readonly heads: number,
    private readonly dropoutRate: number,
  ) {
    super();
    const xavier = uniformInitializer(Math.sqrt(6 / (4 * width)));
    this.in_proj_weight = new Parameter([width, 3 * width], xavier, { torchAxes: [1, 0] });
    this.in_proj_bias = new Parameter([3 * width], 0);
    this.out_proj = dense(width, width, { biasInitializer: 0 });
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    checkShapes({ "multiHeadAttention's input": [x, 'batch', 'tokens', this.width] });
    return tf.tidy(() => {
      const projected = linear(x, this.in_proj_weight.read(context), this.in_proj_bias.read(context));
      const fused = this.dropoutRate === 0 ? inferenceSteps()?.attention(projected, this.heads) : undefined;
      return this.out_proj.forward(fused ?? this.attend(projected, context), context);
    });
  }

  private attend(projected: tf.Tensor, context: ForwardContext): tf.Tensor {
    const { width, heads } = this;
    const [batch, tokens] = projected.shape;
    const size = width / heads;
    const [queries, keys, values] = tf.split(projected, 3, 2).map((part) => {
      const byHead = tf.transpose(tf.reshape(part, [batch, tokens, heads, size]), [0, 2, 1, 3]);
      return tf.reshape(byHead, [batch * heads, tokens, size]);
    });
    const weights = tf.softmax(tf.matMul(tf.mul(queries, size ** -0.5), keys, false, true));
    const mixed = tf.matMul(applyDropout(weights, this.dropoutRate, context), values);
    const byToken = tf.transpose(tf.reshape(mixed, [batch, heads, tokens, size]), [0, 2, 1, 3]);
    return tf.reshape(byToken, [batch, tokens, width]);
  }
}

/** Scaled dot-product self-attention over `[batch, tokens, width]`. `dropout` acts on the attention weights. */
export function multiHeadAttention(
  width: number,
  heads: number,
  options: { dropout?: number } = {},
): MultiHeadAttention {
  checkKeys('multiHeadAttention options', options, ['dropout']);
  checkNumber('width', width, { integer: true, min: 1 });
  if (width % checkNumber('heads', heads, { integer: true, min: 1 }) !== 0)
    throw new UqError('INVALID_OPTION', `heads is ${heads}. Choose a divisor of the width, ${width}.`);
  const rate = checkNumber('dropout', options.dropout ?? 0, { min: 0, below: 1 });
  return new MultiHeadAttention(width, heads, rate);
}
