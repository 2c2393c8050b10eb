import * as tf from '@tensorflow/tfjs-core';
import { inferenceSteps } from '../../backend/shared/fused.ts';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { checkShapes } from '../base/check-shapes.ts';
import { uniformInitializer } from '../base/initializers.ts';
import type { Layer } from '../base/module.ts';
import { type ForwardContext, Parameter } from '../base/parameter.ts';
import { dense, linear } from './dense.ts';
import { applyDropout } from './dropout.ts';
import { lambda } from './lambda.ts';

/** From queries, keys and values side by side, `[batch, tokens, 3 · width]`, to `[batch, tokens, width]`. */
function attend(projected: tf.Tensor, heads: number, dropout: number, context: ForwardContext): tf.Tensor {
  const [batch, tokens, columns] = projected.shape;
  const size = columns / 3 / heads;
  const [queries, keys, values] = tf.split(projected, 3, 2).map((part) => {
    const byHead = tf.transpose(tf.reshape(part, [batch, tokens, heads, size]), [0, 2, 1, 3]);
    return tf.reshape(byHead, [batch * heads, tokens, size]);
  });
  const weights = tf.softmax(tf.matMul(tf.mul(queries, size ** -0.5), keys, false, true));
  const mixed = tf.matMul(applyDropout(weights, dropout, context), values);
  const byToken = tf.transpose(tf.reshape(mixed, [batch, heads, tokens, size]), [0, 2, 1, 3]);
  return tf.reshape(byToken, [batch, tokens, heads * size]);
}

/**
 * Scaled dot-product self-attention over `[batch, tokens, width]`. `dropout` acts on the attention weights.
 * Its parameters have the names, and the first values, of `torch.nn.MultiheadAttention`.
 */
export function multiHeadAttention(width: number, heads: number, options: { dropout?: number } = {}): Layer {
  checkKeys('multiHeadAttention options', options, ['dropout']);
  checkNumber('width', width, { integer: true, min: 1 });
  if (width % checkNumber('heads', heads, { integer: true, min: 1 }) !== 0)
    throw new UqError('INVALID_OPTION', `heads is ${heads}. Choose a divisor of the width, ${width}.`);
  const dropout = checkNumber('dropout', options.dropout ?? 0, { min: 0, below: 1 });
  const xavier = uniformInitializer(Math.sqrt(6 / (4 * width)));
  const weight = new Parameter([width, 3 * width], xavier, { torchAxes: [1, 0] });
  const bias = new Parameter([3 * width], 0);
  const output = dense(width, width, { biasInitializer: 0 });
  const forward: Layer['forward'] = (x, context) => {
    checkShapes({ "multiHeadAttention's input": [x, 'batch', 'tokens', width] });
    return tf.tidy(() => {
      const projected = linear(x, weight.read(context), bias.read(context));
      const fused = dropout === 0 ? inferenceSteps()?.attention(projected, heads) : undefined;
      return output.forward(fused ?? attend(projected, heads, dropout, context), context);
    });
  };
  return lambda(forward, { in_proj_weight: weight, in_proj_bias: bias, out_proj: output });
}
