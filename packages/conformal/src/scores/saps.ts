import { findCutoff } from '../engine/find-cutoff.ts';
import type { Row } from '../engine/row.ts';
import type { RankedScore } from './ranked-scorer.ts';

/** SAPS (Huang et al., 2024): APS with every probability but the largest replaced by λ. */
export function saps(lambda: number): RankedScore {
  function scoreAt(row: Row, position: number): number {
    const u = row.draw();
    // A draw leaves no ties for rounding to make.
    const largest = u > 0 ? row.topWeight / row.total : row.confidence();
    return position === 0 ? (1 - u) * largest : largest + lambda * (position - u);
  }
  return {
    cutoff: (row, threshold) => findCutoff(row, (count) => scoreAt(row, count) > threshold),
    at: (row, _k, position) => scoreAt(row, position),
  };
}
