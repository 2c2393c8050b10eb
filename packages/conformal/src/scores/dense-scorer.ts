import type { Row } from '../engine/row.ts';
import type { Scorer } from './scorer.ts';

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
