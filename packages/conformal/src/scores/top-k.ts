import { findFloor } from '../engine/find-floor.ts';
import type { RankedScore } from './ranked-scorer.ts';
import type { Draw } from './scorer.ts';

/** Top-k (Angelopoulos et al., 2020): the 1-based position, less u. Set sizes differ by at most one. */
export function topK(draw: Draw): RankedScore {
  let kept = 1;
  return {
    begin(row) {
      kept = 1 - draw(row);
    },
    floor: (row, threshold) => findFloor(row, (count) => count + kept > threshold),
    at: (_row, _k, position) => position + kept,
  };
}
