import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber } from '@uq/tensor-utils';
import { dense, sequential, silu } from '@uq/tensor-utils/nn';
import {
  checkField,
  type FieldShape,
  type VelocityField,
  velocityField,
  zeroDense,
} from './velocity-field.ts';

/** The size of an MLP field. */
export interface MlpFieldOptions {
  /** Default 128. */
  width?: number;
  /** Hidden layers. Default 3. */
  depth?: number;
}

/** A residual perceptron for rows of any shape, plus a learned multiple of the position. It starts at zero. */
export function mlpField(options: FieldShape & MlpFieldOptions): VelocityField {
  checkKeys('mlpField options', options, ['rowShape', 'conditions', 'width', 'depth']);
  const { width = 128, depth = 3 } = options;
  checkNumber('depth', depth, { integer: true, min: 1 });
  checkField(options, width);
  const size = tf.util.sizeFromShape([...options.rowShape]);
  const input = dense(size, width);
  const blocks = Array.from({ length: depth - 1 }, () => sequential(silu(), dense(width, width)));
  const output = sequential(silu(), zeroDense(width, size));
  // A velocity holds a multiple of the position, which a network narrower than a row could not carry.
  const gain = sequential(silu(), zeroDense(width, 1));
  return velocityField(options, width, { input, blocks, output, gain }, ([x, embedded], context) => {
    const flat = tf.reshape(x, [x.shape[0], -1]);
    let hidden = tf.add(input.forward(flat, context), embedded);
    for (const block of blocks) hidden = tf.add(hidden, block.forward(hidden, context));
    const carried = tf.mul(flat, gain.forward(embedded, context));
    return tf.reshape(tf.add(output.forward(hidden, context), carried), x.shape);
  });
}
