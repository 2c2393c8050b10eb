import * as tf from '@tensorflow/tfjs-core';
import { type ClassGaussian, gaussianLogDensity, invertFactor } from '@uq/tensor-utils';
import { type ForwardContext, Layer, Parameter } from '@uq/tensor-utils/nn';
import { passOver, readRows } from '@uq/tensor-utils/train';

/** The log density of a class that has no Gaussian. */
export const ABSENT = -1e30;
const BATCH_ROWS = 256;

/**
 * ln Σ over classes of N(features; μ, Σ), on the engine: `[batch, width]` to `[batch]`. Its Gaussians are buffers, so
 * they are saved with the model that holds it: `classes · width²` values. It is a constant until {@link assign}.
 */
export class ClassDensity extends Layer {
  /** μ, `[classes, 1, width]`. */
  readonly means: Parameter;
  /** What takes features less μ to a standard normal, `[classes, width, width]`. */
  readonly whitening: Parameter;
  /** Each class's log density at its own mean. */
  readonly peaks: Parameter;

  constructor(width: number, classes: number) {
    super();
    this.means = new Parameter([classes, 1, width], 0, { buffer: true });
    this.whitening = new Parameter([classes, width, width], 0, { buffer: true });
    this.peaks = new Parameter([classes, 1], 0, { buffer: true });
  }

  /** Takes what `fitClassGaussians` returned. */
  assign(gaussians: readonly ClassGaussian[]): void {
    const [classes, width] = this.whitening.shape;
    const means = new Float32Array(classes * width);
    const whitening = new Float32Array(classes * width * width);
    const peaks = new Float32Array(classes).fill(ABSENT);
    for (const gaussian of gaussians) {
      peaks[gaussian.label] = gaussianLogDensity(gaussian, gaussian.mean);
      means.set(gaussian.mean, gaussian.label * width);
      // Transposed, since the features multiply it from the left.
      for (const [i, row] of invertFactor(gaussian.factor).entries()) {
        for (let k = 0; k <= i; k++) whitening[(gaussian.label * width + k) * width + i] = row[k];
      }
    }
    this.means.assign(means);
    this.whitening.assign(whitening);
    this.peaks.assign(peaks);
  }

  forward(features: tf.Tensor, context: ForwardContext): tf.Tensor1D {
    const offsets = tf.sub(tf.expandDims(features, 0), this.means.read(context));
    const squares = tf.sum(tf.square(tf.matMul(offsets, this.whitening.read(context))), 2);
    return tf.logSumExp(tf.transpose(tf.sub(this.peaks.read(context), tf.mul(squares, 0.5))), 1);
  }

  /** The log density of each row that `embed` returned. */
  async measure(features: readonly Float32Array[]): Promise<Float32Array> {
    const source = await readRows(features, 'features');
    const densities = await passOver(source, (batch) => this.forward(batch, {}), BATCH_ROWS);
    return Float32Array.from(densities, ([value]) => value);
  }
}
