import * as tf from '@tensorflow/tfjs-core';
import { ColumnMoments } from '../../core/gaussians/column-moments.ts';
import { Layer } from '../../nn/base/module.ts';
import { type ForwardContext, Parameter } from '../../nn/base/parameter.ts';
import { inOrder, type Rows } from '../data/rows.ts';

/** A column's spread counts as at least this share of its range, or one that is nearly always 0 would be blown up. */
const LEAST_SHARE_OF_RANGE = 1 / 8;
/** A column whose range is at most this share of its size differs by float32's rounding alone. */
const ROUNDING = 2 ** -22;
/** Its reciprocal still fits in float32. */
const LEAST_SPREAD = 1e-37;

/** Centres each column and divides it by its spread on the training rows, so that no column's unit or offset counts. */
export class ColumnScaler extends Layer {
  readonly mean: Parameter;
  /** 1 over the spread. */
  readonly gain: Parameter;

  constructor(width: number) {
    super();
    this.mean = new Parameter([width], 0, { buffer: true });
    this.gain = new Parameter([width], 1, { buffer: true });
  }

  /** @param between - Awaited between batches. */
  async fit(inputs: Rows, between: () => Promise<void>): Promise<void> {
    const moments = new ColumnMoments(this.mean.shape[0]);
    for (const indices of inOrder(inputs.rows, 256)) {
      await between();
      moments.add(await inputs.read(indices));
    }
    const [means, variances] = [moments.means(), moments.variances()];
    const spreads = moments.ranges().map((range, k) => {
      if (range <= Math.max(ROUNDING * Math.abs(means[k]), LEAST_SPREAD)) return 0;
      return Math.sqrt(Math.max(variances[k], (LEAST_SHARE_OF_RANGE * range) ** 2));
    });
    const known = spreads.filter((spread) => spread > 0).sort();
    // A constant column shows no unit but its own size, and a column of zeros not even that.
    const typical = known[known.length >> 1] ?? 1;
    const unit = (k: number): number => (Math.abs(means[k]) > LEAST_SPREAD ? Math.abs(means[k]) : typical);
    this.mean.assign(means);
    this.gain.assign(spreads.map((spread, k) => 1 / (spread || unit(k))));
  }

  /** What each column is divided by. */
  async spreads(): Promise<number[]> {
    return Array.from(await this.gain.variable.data(), (gain) => 1 / gain);
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    return tf.mul(tf.sub(x, this.mean.read(context)), this.gain.read(context));
  }
}
