import type { Row } from '../engine/row.ts';

/** A non-conformity score at work on the loaded row. Larger means less plausible; a masked class has Infinity. */
export interface Scorer {
  /** The score of one class. */
  of(row: Row, k: number): number;
  /** The score of every class, `[classes]`. The next call may overwrite it. */
  all(row: Row): Float64Array;
  /**
   * The classes whose score is at most `threshold`, most likely first. The row need only be read: this normalises it.
   *
   * @param byClass - A threshold for each class, of which `threshold` is the largest.
   */
  set(row: Row, threshold: number, byClass?: Float64Array): number[];
}

/** A scorer for a score in any order, which `fill` writes for every class that is not masked. */
export function denseScorer(classCount: number, fill: (row: Row, scores: Float64Array) => void): Scorer {
  const scores = new Float64Array(classCount);
  function all(row: Row): Float64Array {
    fill(row, scores);
    for (let k = 0; k < classCount; k++) if (row.values[k] === -Infinity) scores[k] = Infinity;
    return scores;
  }
  return {
    all,
    of: (row, k) => all(row)[k],
    set(row, threshold, byClass) {
      const { values } = row;
      const set: number[] = [];
      all(row.normalize());
      for (let k = 0; k < classCount; k++) if (scores[k] <= (byClass ? byClass[k] : threshold)) set.push(k);
      return set.sort((a, b) => values[b] - values[a] || a - b);
    },
  };
}
