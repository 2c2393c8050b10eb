import { findFloor } from '../engine/find-floor.ts';
import type { RankedScore } from './ranked-scorer.ts';
import type { Draw } from './scorer.ts';

/** SAPS (Huang et al., 2024): APS with every probability but the largest replaced by λ. */
export function saps(draw: Draw, lambda: number): RankedScore {
  let kept = 1;
  let largest = 1;
  return {
    begin(row) {
      kept = 1 - draw(row);
      // A draw leaves no ties for rounding to make.
      largest = kept < 1 ? row.topWeight / row.total : row.confidence();
    },
    floor: (row, threshold) => findFloor(row, (count) => largest + lambda * (count - 1 + kept) > threshold),
    at: (_row, _k, position) => (position === 0 ? kept * largest : largest + lambda * (position - 1 + kept)),
  };
}
