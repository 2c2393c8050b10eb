import type * as tf from '@tensorflow/tfjs-core';
import { fitClassGaussians } from '@uq/tensor-utils';
import type { ForwardContext } from '@uq/tensor-utils/nn';
import { passOver, polarCoordinates, readRows } from '@uq/tensor-utils/train';
import { SharedDensity } from './shared-density.ts';

/** One in so many rows of each class is kept from the Gaussians, from its second on. */
const HELD_OUT = 5;

/**
 * A density for wide features and few rows: a Gaussian for each class, on the rows' directions and lengths, with one
 * covariance that is shrunk by the data.
 *
 * @internal
 */
export class PolarDensity extends SharedDensity {
  constructor(width: number, classes: number) {
    super(width + 1, classes);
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
    const points = await passOver(await readRows(kept(features), 'features'), polarCoordinates);
    const options = { classes, sharedCovariance: true, shrinkage: 'auto', jitter } as const;
    this.assign(fitClassGaussians(points, kept(Array.from(labels)), options));
    return this.measure(isHeld.includes(true) ? features.filter((_, row) => isHeld[row]) : features);
  }

  override forward(features: tf.Tensor, context: ForwardContext): tf.Tensor1D {
    return super.forward(polarCoordinates(features), context);
  }
}
