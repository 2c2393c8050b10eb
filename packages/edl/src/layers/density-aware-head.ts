import * as tf from '@tensorflow/tfjs-core';
import { fitClassGaussians } from '@uq/tensor-utils';
import { type Dense, dense, type ForwardContext, Layer } from '@uq/tensor-utils/nn';
import { ClassDensity } from './class-density.ts';

/** At a scale of 0, every class would tie and the prediction would be lost. */
const SMALLEST_SCALE = 1e-6;

/** A dense layer whose logits shrink where features are unlikely (GEM-FI, Eq. 3). */
export class DensityAwareHead extends Layer {
  /** From features to the unscaled logits. */
  readonly output: Dense;
  /** The log density of the training rows' features. */
  readonly density: ClassDensity;
  /** The extremes of the training rows' log density. Without them the logits are not scaled. */
  range?: {
    /** Where the scale is 0. */
    low: number;
    /** Where it is 1. */
    high: number;
  };

  constructor(
    width: number,
    private readonly classes: number,
  ) {
    super();
    this.output = dense(width, classes);
    this.density = new ClassDensity(width, classes);
  }

  /** Fits one Gaussian to each class's features, and turns the scaling on. */
  async fitDensity(features: Float32Array[], labels: Int32Array, jitter: number): Promise<void> {
    this.density.assign(fitClassGaussians(features, labels, { classes: this.classes, jitter }));
    const sorted = (await this.density.measure(features)).sort();
    const [low, high] = [sorted[0], sorted[sorted.length - 1]];
    // Where all rows are equally likely, each of them keeps its whole logits.
    this.range = { low: Math.min(low, high - 1), high };
  }

  forward(features: tf.Tensor, context: ForwardContext): tf.Tensor {
    const logits = this.output.forward(features, context);
    if (!this.range) return logits;
    const { low, high } = this.range;
    const scale = tf.div(tf.sub(this.density.forward(features, context), low), high - low);
    return tf.mul(logits, tf.expandDims(tf.clipByValue(scale, SMALLEST_SCALE, 1), 1));
  }
}
