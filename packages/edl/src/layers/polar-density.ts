import * as tf from '@tensorflow/tfjs-core';
import { type ClassGaussian, fitClassGaussians } from '@uq/tensor-utils';
import { type ForwardContext, Parameter } from '@uq/tensor-utils/nn';
import { mapRows, polarCoordinates, readRows } from '@uq/tensor-utils/train';
import { ABSENT, ClassDensity } from './class-density.ts';

/** One in so many rows of each class is kept from the Gaussians, from its second on. */
const HELD_OUT = 5;

/**
 * A density for wide features and few rows: a Gaussian for each class, on the rows' directions and lengths, with one
 * covariance that is shrunk by the data. It keeps `width²` values however many classes there are. What it inherits is
 * the Gaussian at the mean of all rows; in whitened coordinates, a class's log density is that one's plus z · μ − ‖μ‖² / 2.
 *
 * @internal
 */
export class PolarDensity extends ClassDensity {
  /** μ, whitened: `[classes, width + 1]`. */
  readonly centres: Parameter;
  /** −‖μ‖² / 2, `[classes]`. */
  readonly offsets: Parameter;

  constructor(width: number, classes: number) {
    super(width + 1, 1);
    this.centres = new Parameter([classes, width + 1], 0, { buffer: true });
    this.offsets = new Parameter([classes], 0, { buffer: true });
  }

  /**
   * Fits it, and returns the log densities of rows that it was not fitted on, which show what to expect of new ones.
   * Where no class has two rows, they are those of its own.
   */
  async fit(
    features: readonly Float32Array[],
    labels: ArrayLike<number>,
    jitter: number,
  ): Promise<Float32Array> {
    const [classes] = this.centres.shape;
    const seen = new Int32Array(classes);
    const isHeld = Array.from(labels, (label) => seen[label]++ % HELD_OUT === 1);
    const kept = <T>(rows: readonly T[]): T[] => rows.filter((_, row) => !isHeld[row]);
    const points: Float32Array[] = [];
    const source = await readRows(kept(features), 'features');
    for await (const rows of mapRows(source, (batch) => ({ point: polarCoordinates(batch) })))
      for (const { point } of rows) points.push(point);
    const options = { classes, sharedCovariance: true, shrinkage: 'auto', jitter } as const;
    this.assign(fitClassGaussians(points, kept(Array.from(labels)), options));
    return this.measure(isHeld.includes(true) ? features.filter((_, row) => isHeld[row]) : features);
  }

  /** Takes Gaussians in polar coordinates that share a covariance. */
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
    const white = this.whiten(polarCoordinates(features), context);
    const central = tf.sub(
      tf.squeeze(this.peaks.read(context), [0]),
      tf.mul(tf.sum(tf.square(white), 1), 0.5),
    );
    const products = tf.matMul(white, this.centres.read(context), false, true);
    return tf.add(central, tf.logSumExp(tf.add(products, this.offsets.read(context)), 1));
  }

  private whiten(points: tf.Tensor, context: ForwardContext): tf.Tensor {
    const offsets = tf.sub(points, tf.squeeze(this.means.read(context), [0]));
    return tf.matMul(offsets, tf.squeeze(this.whitening.read(context), [0]));
  }
}
