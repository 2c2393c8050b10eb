import * as tf from '@tensorflow/tfjs-core';
import { batchNorm, dense, type ForwardContext, Layer, Parameter, sequential } from '@uq/tensor-utils/nn';
import { radialFlows } from './radial-flows.ts';

/** Stands in for a count of 0, whose logarithm is not finite. */
const SMALLEST_COUNT = 1e-30;

/** From features to ln(N · q(latent)) for each class, where N counts its training rows and q is its flow's density. */
export class PosteriorHead extends Layer {
  /** From features to the batch-normalised latent point. */
  readonly encoder: Layer;
  /** From that point to ln q, `[batch, classes]`. */
  readonly flows: Layer;
  /** ln N, `[classes]`. */
  readonly logCounts: Parameter;

  constructor(width: number, classes: number, latentSize: number, flowDepth: number) {
    super();
    this.encoder = sequential(dense(width, latentSize, { bias: false }), batchNorm(latentSize));
    this.flows = radialFlows(latentSize, classes, flowDepth);
    this.logCounts = new Parameter([classes], 0, { buffer: true });
  }

  /** Takes each class's number of training rows: its whole budget of evidence. */
  setCounts(counts: readonly number[]): void {
    this.logCounts.assign(counts.map((count) => Math.log(count || SMALLEST_COUNT)));
  }

  forward(features: tf.Tensor, context: ForwardContext): tf.Tensor {
    const latent = this.encoder.forward(features, context);
    return tf.add(this.flows.forward(latent, context), this.logCounts.read(context));
  }
}
