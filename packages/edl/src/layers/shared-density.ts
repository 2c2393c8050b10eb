import * as tf from '@tensorflow/tfjs-core';
import type { ClassGaussian } from '@uq/tensor-utils';
import { type ForwardContext, Parameter } from '@uq/tensor-utils/nn';
import { ABSENT, ClassDensity } from './class-density.ts';

/**
 * A {@link ClassDensity} whose Gaussians share one covariance, so it keeps `width²` values however many classes there
 * are. What it inherits is the Gaussian at the mean of all rows. In whitened coordinates, a class's log density is that
 * one's plus z · μ − ‖μ‖² / 2.
 *
 * @internal
 */
export class SharedDensity extends ClassDensity {
  /** μ, whitened: `[classes, width]`. */
  readonly centres: Parameter;
  /** −‖μ‖² / 2, `[classes]`. */
  readonly offsets: Parameter;

  constructor(width: number, classes: number) {
    super(width, 1);
    this.centres = new Parameter([classes, width], 0, { buffer: true });
    this.offsets = new Parameter([classes], 0, { buffer: true });
  }

  /** Takes what `fitClassGaussians` returned with `sharedCovariance`. */
  override assign(gaussians: readonly ClassGaussian[]): void {
    const [classes, width] = this.centres.shape;
    const [centre, means] = [new Float64Array(width), new Float32Array(classes * width)];
    const absent = new Float32Array(classes).fill(ABSENT);
    for (const { label, weight, mean } of gaussians) {
      for (let k = 0; k < width; k++) centre[k] += weight * mean[k];
      means.set(mean, label * width);
      absent[label] = 0;
    }
    super.assign([{ ...gaussians[0], label: 0, mean: centre }]);
    tf.tidy(() => {
      const white = this.whiten(tf.tensor(means, [classes, width]), {});
      this.centres.assign(white);
      this.offsets.assign(tf.sub(absent, tf.mul(tf.sum(tf.square(white), 1), 0.5)));
    });
  }

  override forward(features: tf.Tensor, context: ForwardContext): tf.Tensor1D {
    const white = this.whiten(features, context);
    const peak = tf.squeeze(this.peaks.read(context), [0]);
    const central = tf.sub(peak, tf.mul(tf.sum(tf.square(white), 1), 0.5));
    const products = tf.matMul(white, this.centres.read(context), false, true);
    return tf.add(central, tf.logSumExp(tf.add(products, this.offsets.read(context)), 1));
  }

  private whiten(features: tf.Tensor, context: ForwardContext): tf.Tensor {
    const offsets = tf.sub(features, tf.squeeze(this.means.read(context), [0]));
    return tf.matMul(offsets, tf.squeeze(this.whitening.read(context), [0]));
  }
}
