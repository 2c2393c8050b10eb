import * as tf from '@tensorflow/tfjs-core';
import { ClassDensity } from '@uq/edl';
import type { ClassGaussian } from '@uq/tensor-utils';
import { type ForwardContext, Layer, Parameter } from '@uq/tensor-utils/nn';

/** The offset of a class without rows. It is finite, so that the model can be saved. */
const ABSENT = -1e30;

/**
 * What `ClassDensity` computes, for Gaussians that share one covariance: it keeps `width²` values, not that many for
 * each class. In whitened coordinates, a class's log density is the central Gaussian's plus z · μ − ‖μ‖² / 2.
 */
export class SharedDensity extends Layer {
  /** The Gaussian with that covariance at the mean of all rows. */
  readonly central: ClassDensity;
  /** `[classes, width]`, whitened. */
  readonly means: Parameter;
  /** −‖μ‖² / 2, `[classes]`. */
  readonly offsets: Parameter;

  constructor(width: number, classes: number) {
    super();
    this.central = new ClassDensity(width, 1);
    this.means = new Parameter([classes, width], 0, { buffer: true });
    this.offsets = new Parameter([classes], 0, { buffer: true });
  }

  /** Takes what `fitClassGaussians` returned with `sharedCovariance`. */
  assign(gaussians: readonly ClassGaussian[]): void {
    const [classes, width] = this.means.shape;
    const [centre, means] = [new Float64Array(width), new Float32Array(classes * width)];
    const absent = new Float32Array(classes).fill(ABSENT);
    for (const { label, weight, mean } of gaussians) {
      for (let k = 0; k < width; k++) centre[k] += weight * mean[k];
      means.set(mean, label * width);
      absent[label] = 0;
    }
    this.central.assign([{ ...gaussians[0], label: 0, mean: centre }]);
    tf.tidy(() => {
      const white = this.whiten(tf.tensor(means, [classes, width]), {});
      this.means.assign(white);
      this.offsets.assign(tf.sub(absent, tf.mul(tf.sum(tf.square(white), 1), 0.5)));
    });
  }

  forward(features: tf.Tensor, context: ForwardContext): tf.Tensor {
    const products = tf.matMul(this.whiten(features, context), this.means.read(context), false, true);
    const relative = tf.logSumExp(tf.add(products, this.offsets.read(context)), 1);
    return tf.add(this.central.forward(features, context), relative);
  }

  private whiten(features: tf.Tensor, context: ForwardContext): tf.Tensor {
    const { means, whitening } = this.central;
    return tf.matMul(
      tf.sub(features, tf.squeeze(means.read(context), [0])),
      tf.squeeze(whitening.read(context), [0]),
    );
  }
}
