import * as tf from '@tensorflow/tfjs-core';
import { fitClassGaussians } from '@uq/tensor-utils';
import { type Dense, dense, type ForwardContext, Layer } from '@uq/tensor-utils/nn';
import { ClassDensity } from './class-density.ts';
import { PolarDensity } from './polar-density.ts';

/** At a scale of 0, every class would tie and the prediction would be lost. */
const SMALLEST_SCALE = 1e-6;
/** With a polar density, this share of familiar rows has its logits scaled down at all. */
const SCALED_SHARE = 0.1;
/** The scale then falls to 0 over so many times the gap between that quantile of the log density and its median. */
const FALL = 4;

/** A dense layer whose logits shrink where features are unlikely (GEM-FI, Eq. 3). */
export class DensityAwareHead extends Layer {
  /** From features to the unscaled logits. */
  readonly output: Dense;
  /** The log density of the training rows' features. */
  readonly density: ClassDensity;
  /** The log densities at which the scale is 0 (`low`) and 1 (`high`). Without them the logits are not scaled. */
  range?: Record<'low' | 'high', number>;

  /** @param polar - Whether the density is of the rows' directions and lengths, with one shrunk covariance. */
  constructor(width: number, classes: number, polar: boolean) {
    super();
    this.output = dense(width, classes);
    this.density = new (polar ? PolarDensity : ClassDensity)(width, classes);
  }

  /** Fits one Gaussian to each class's features, and turns the scaling on. */
  async fitDensity(features: Float32Array[], labels: Int32Array, jitter: number): Promise<void> {
    if (this.density instanceof PolarDensity) {
      // A wide Gaussian finds every new row less likely than its own least likely one, so held-out rows set the scale.
      // It is 1 for most of them, so that familiar rows stay calibrated.
      const heldOut = (await this.density.fit(features, labels, jitter)).sort();
      const high = heldOut[Math.floor(SCALED_SHARE * heldOut.length)];
      // A few rows can show no gap. The log density of a Gaussian's own draws has the deviation √(width / 2).
      const gap = Math.max(heldOut[heldOut.length >> 1] - high, Math.sqrt(features[0].length / 2));
      this.range = { low: high - FALL * gap, high };
      return;
    }
    const [classes] = this.density.peaks.shape;
    this.density.assign(fitClassGaussians(features, labels, { classes, jitter }));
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
