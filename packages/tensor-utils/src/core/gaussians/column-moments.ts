/**
 * Each column's mean, variance and range, in one pass over rows that may arrive a batch at a time. Values are measured
 * from the first row, so a large offset costs no digits and a constant column has a variance of exactly 0.
 *
 * @internal
 */
export class ColumnMoments {
  private rows = 0;
  private readonly first: Float64Array;
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  constructor(width: number) {
    const zeros = Array.from({ length: 5 }, () => new Float64Array(width));
    [this.first, this.sums, this.squares, this.low, this.high] = zeros;
  }

  /** The moments of these rows, of which there must be at least one. */
  static of(rows: readonly ArrayLike<number>[]): ColumnMoments {
    return rows.reduce<ColumnMoments>((moments, row) => moments.add(row), new ColumnMoments(rows[0].length));
  }

  /** Takes in one row, or several rows one after another. */
  add(values: ArrayLike<number>): this {
    const { first, sums, squares, low, high } = this;
    for (let start = 0; start < values.length; start += first.length, this.rows++) {
      for (let k = 0; k < first.length; k++) {
        if (this.rows === 0) first[k] = values[k];
        const offset = values[start + k] - first[k];
        sums[k] += offset;
        squares[k] += offset * offset;
        if (offset < low[k]) low[k] = offset;
        if (offset > high[k]) high[k] = offset;
      }
    }
    return this;
  }

  means(): Float64Array {
    return this.sums.map((sum, k) => this.first[k] + sum / this.rows);
  }

  /** The mean squared distance from the mean: the divisor is the number of rows. */
  variances(): Float64Array {
    return this.sums.map((sum, k) => Math.max(0, this.squares[k] / this.rows - (sum / this.rows) ** 2));
  }

  /** The largest value less the smallest. */
  ranges(): Float64Array {
    return this.high.map((high, k) => high - this.low[k]);
  }
}
