import * as tf from '@tensorflow/tfjs-core';
import { Layer } from '../../nn/base/module.ts';
import { type ForwardContext, Parameter } from '../../nn/base/parameter.ts';
import { inOrder, type Rows } from '../data/rows.ts';

/** A column's spread counts as at least this share of its range, or one that is nearly always 0 would be blown up. */
const LEAST_SHARE_OF_RANGE = 1 / 8;
/** A column whose range is at most this share of its size differs by float32's rounding alone. */
const ROUNDING = 2 ** -22;
/** Its reciprocal still fits in float32. */
const LEAST_SPREAD = 1e-37;

/** Each column's mean and spread. A column that never changes has the spread 0. */
async function measure(inputs: Rows, width: number, between: () => Promise<void>) {
  const first = await inputs.read(Int32Array.of(0));
  const [sums, squares, low, high] = [0, 1, 2, 3].map(() => new Float64Array(width));
  for (const indices of inOrder(inputs.rows, 256)) {
    await between();
    const values = await inputs.read(indices);
    for (let start = 0; start < values.length; start += width) {
      for (let k = 0; k < width; k++) {
        // Taken from the first row, so that an offset does not cancel the variance's digits.
        const value = values[start + k] - first[k];
        sums[k] += value;
        squares[k] += value * value;
        if (value < low[k]) low[k] = value;
        if (value > high[k]) high[k] = value;
      }
    }
  }
  const spreads = sums.map((sum, k) => {
    const range = high[k] - low[k];
    if (range <= Math.max(ROUNDING * Math.abs(first[k]), LEAST_SPREAD)) return 0;
    const variance = squares[k] / inputs.rows - (sum / inputs.rows) ** 2;
    return Math.sqrt(Math.max(variance, (LEAST_SHARE_OF_RANGE * range) ** 2));
  });
  return { means: sums.map((sum, k) => first[k] + sum / inputs.rows), spreads };
}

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
    const { means, spreads } = await measure(inputs, this.mean.shape[0], between);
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
