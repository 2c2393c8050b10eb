import { findFloor } from '../engine/find-floor.ts';
import { TAIL_ERROR } from '../engine/row.ts';
import type { RankedScore } from './ranked-scorer.ts';
import type { Draw } from './scorer.ts';

/**
 * RAPS (Angelopoulos et al., 2020), and with λ = 0 APS (Romano et al., 2020). The class at the 1-based position j
 * weighs w_j = p_j + λ·[j > kReg], and scores Σ_{i ≤ j} w_i − u·w_j.
 *
 * @param fromTail - Whether to take the sum as 1 less what follows, which rounding cannot tie at 1.
 */
export function raps(draw: Draw, lambda: number, kReg: number, fromTail: boolean): RankedScore {
  let kept = 1;
  return {
    begin(row) {
      kept = 1 - draw(row);
    },
    floor(row, threshold) {
      const scale = fromTail ? row.total / row.mass : 1;
      return findFloor(
        row,
        (count, mass) => mass * scale + lambda * Math.max(0, count - kReg) > threshold + TAIL_ERROR,
      );
    },
    at: (row, k, position) =>
      (fromTail
        ? 1 - row.tail(position, k, 1 - kept)
        : (row.weightBefore(position) + kept * row.weight(k)) / row.total) +
      (position < kReg ? 0 : lambda * (position - kReg + kept)),
  };
}
