import type { Row } from '../engine/row.ts';
import type { Scorer } from './scorer.ts';

/** A score that never falls from a more likely class to a less likely one, so a set needs only the top of a row. */
export interface RankedScore {
  /** Set where `at` ignores the position, which then need not be found. */
  readonly ignoresPosition?: boolean;
  /** The score of a class that is the only one unmasked, below which there is none. Default 0. */
  readonly least?: number;
  /** Called first for each row. */
  begin?(row: Row): void;
  /** A value that no class with a score of at most `threshold` is below. */
  cutoff(row: Row, threshold: number): number;
  /** The score of class `k`, which has `position` classes before it. */
  at(row: Row, k: number, position: number): number;
}

/** More than rounding can make a score fall from one position to the next. */
const ROUNDING = 1e-6;

/** Calibration and prediction both read {@link RankedScore.at}, so they compare the same bits. */
export class RankedScorer implements Scorer {
  private scores?: Float64Array;

  constructor(private readonly score: RankedScore) {}

  of(row: Row, k: number): number {
    const { score } = this;
    if (row.values[k] === -Infinity) return Infinity;
    if (row.hasOneClass) return score.least ?? 0;
    score.begin?.(row);
    return score.at(row, k, score.ignoresPosition ? 0 : row.position(k));
  }

  all(row: Row): Float64Array {
    const count = this.list(row, Infinity);
    this.scores ??= new Float64Array(count);
    for (let position = 0; position < count; position++)
      this.scores[row.order[position]] = this.at(row, position);
    return this.scores;
  }

  set(row: Row, threshold: number, byClass?: Float64Array): number[] {
    const set = row.first(this.prefix(row, this.list(row.normalize(), threshold), threshold));
    return byClass ? set.filter((k, position) => this.at(row, position) <= byClass[k]) : set;
  }

  private list(row: Row, threshold: number): number {
    this.begin(row);
    if (threshold === Infinity) return row.rank(-Infinity);
    return row.rank(row.hasOneClass ? row.top : this.score.cutoff(row, threshold));
  }

  /** Readies {@link at} for the row. */
  begin(row: Row): this {
    this.score.begin?.(row);
    return this;
  }

  /** The score at a position that is listed. */
  at(row: Row, position: number): number {
    const k = row.order[position];
    if (row.values[k] === -Infinity) return Infinity;
    return row.hasOneClass ? (this.score.least ?? 0) : this.score.at(row, k, position);
  }

  /** The length of the shortest top part that has every score up to `threshold`. */
  protected prefix(row: Row, count: number, threshold: number): number {
    const clearlyAbove = threshold + ROUNDING * (1 + Math.abs(threshold));
    let end = count;
    for (let low = 0; end - low > 2; ) {
      const middle = (low + end) >> 1;
      if (this.at(row, middle) > clearlyAbove) end = middle;
      else low = middle + 1;
    }
    while (end > 0 && this.at(row, end - 1) > threshold) end--;
    return end;
  }
}
