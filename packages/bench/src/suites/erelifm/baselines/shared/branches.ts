import type * as tf from '@tensorflow/tfjs-core';
import { type ForwardContext, Layer } from '@uq/tensor-utils/nn';

/** Several networks of one form as one backbone, so that all are trained and saved. Its own output is the first one's. */
export class Branches extends Layer {
  constructor(readonly members: Layer[]) {
    super();
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    return this.members[0].forward(x, context);
  }
}
