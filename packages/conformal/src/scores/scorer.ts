import type { Row } from '../engine/row.ts';

/** A non-conformity score. Larger means less plausible. */
export interface Score {
  /** Set where `at` ignores the position, which then need not be found. */
  readonly ignoresPosition?: boolean;
  /** Called first for each row. */
  begin?(row: Row): void;
  /** The score of class `k`, which has `position` classes before it. */
  at(row: Row, k: number, position: number): number;
  /**
   * Only for a score that never falls from a more likely class to a less likely one. Ranks a top part of the row that
   * has every score of at most `threshold`, and returns its length.
   */
  list?(row: Row, threshold: number): number;
  /** For such a score: that of a class that is the only one unmasked, below which there is none. Default 0. */
  readonly least?: number;
  /** The set of a row that is only read, where that can be told without its weights. */
  quickSet?(row: Row, threshold: number): number[] | undefined;
}

/** More than rounding can make a score fall from one position to the next. */
const ROUNDING = 1e-6;

/** A score at work on the loaded row. Calibration and prediction both read {@link at}, so they compare the same bits. */
export class Scorer {
  private scores?: Float64Array;

  constructor(readonly score: Score) {}

  /** {@link Score.at}, with Infinity for a masked class. */
  at(row: Row, k: number, position: number): number {
    const { score } = this;
    if (row.values[k] === -Infinity) return Infinity;
    return row.hasOneClass && score.list ? (score.least ?? 0) : score.at(row, k, position);
  }

  /** The score of one class. */
  of(row: Row, k: number, position = this.score.ignoresPosition ? 0 : row.position(k)): number {
    this.score.begin?.(row);
    return this.at(row, k, position);
  }

  /** The score of every class, `[classes]`. The next call overwrites it. */
  all(row: Row): Float64Array {
    const { ignoresPosition } = this.score;
    this.score.begin?.(row);
    this.scores ??= new Float64Array(row.values.length);
    if (!ignoresPosition) row.rank(-Infinity);
    for (let position = 0; position < this.scores.length; position++) {
      const k = ignoresPosition ? position : row.order[position];
      this.scores[k] = this.at(row, k, position);
    }
    return this.scores;
  }

  /**
   * The classes whose score is at most `threshold`, most likely first. The row need only be read: this normalises it.
   *
   * @param byClass - A threshold for each class, of which `threshold` is the largest.
   */
  set(row: Row, threshold: number, byClass?: Float64Array): number[] {
    const { score } = this;
    const quick = !byClass && score.quickSet?.(row, threshold);
    if (quick) return quick;
    row.normalize();
    if (!score.list || row.hasOneClass) {
      const scores = this.all(row);
      const set = [...scores.keys()].filter((k) => scores[k] <= (byClass?.[k] ?? threshold));
      return set.sort((a, b) => row.values[b] - row.values[a] || a - b);
    }
    score.begin?.(row);
    const { order } = row;
    const clearlyAbove = threshold + ROUNDING * (1 + Math.abs(threshold));
    let size = threshold === Infinity ? row.rank(-Infinity) : score.list(row, threshold);
    for (let low = 0; size - low > 2; ) {
      const middle = (low + size) >> 1;
      if (this.at(row, order[middle], middle) > clearlyAbove) size = middle;
      else low = middle + 1;
    }
    while (size > 0 && this.at(row, order[size - 1], size - 1) > threshold) size--;
    const set = row.first(size);
    return byClass ? set.filter((k, position) => this.at(row, k, position) <= byClass[k]) : set;
  }
}
