import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber } from '@uq/tensor-utils';
import { dense, type ForwardContext, type Layer, sequential, silu } from '@uq/tensor-utils/nn';
import { type FieldShape, VelocityField, zeroDense } from './velocity-field.ts';

/** The size of an MLP field. */
export interface MlpFieldOptions {
  /** Default 128. */
  width?: number;
  /** Hidden layers. Default 3. */
  depth?: number;
}

class MlpField extends VelocityField {
  readonly input: Layer;
  readonly blocks: Layer[];
  readonly output: Layer;
  /** A velocity holds a multiple of the position, which a network narrower than a row could not carry. */
  readonly gain: Layer;

  constructor(shape: FieldShape, width: number, depth: number) {
    super(shape, width);
    const size = tf.util.sizeFromShape([...this.rowShape]);
    this.input = dense(size, width);
    this.blocks = Array.from({ length: depth - 1 }, () => sequential(silu(), dense(width, width)));
    this.output = sequential(silu(), zeroDense(width, size));
    this.gain = sequential(silu(), zeroDense(width, 1));
  }

  protected velocity(x: tf.Tensor, embedded: tf.Tensor, context: ForwardContext): tf.Tensor {
    const flat = tf.reshape(x, [x.shape[0], -1]);
    let hidden = tf.add(this.input.forward(flat, context), embedded);
    for (const block of this.blocks) hidden = tf.add(hidden, block.forward(hidden, context));
    const carried = tf.mul(flat, this.gain.forward(embedded, context));
    return tf.reshape(tf.add(this.output.forward(hidden, context), carried), x.shape);
  }
}

/** A residual perceptron for rows of any shape, plus a learned multiple of the position. It starts at zero. */
export function mlpField(options: FieldShape & MlpFieldOptions): VelocityField {
  checkKeys('mlpField options', options, ['rowShape', 'conditions', 'width', 'depth']);
  const { width = 128, depth = 3 } = options;
  return new MlpField(options, width, checkNumber('depth', depth, { integer: true, min: 1 }));
}
