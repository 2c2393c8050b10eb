import { findCutoff } from '../engine/find-cutoff.ts';
import { TAIL_ERROR } from '../engine/row.ts';
import type { RankedScore } from './ranked-scorer.ts';

/**
 * RAPS (Angelopoulos et al., 2020), and with λ = 0 APS (Romano et al., 2020). The class at the 1-based position j
 * weighs w_j = p_j + λ·[j > kReg], and scores Σ_{i ≤ j} w_i − u·w_j.
 */
export function raps(lambda: number, kReg: number): RankedScore {
  return {
    cutoff(row, threshold) {
      const scale = row.total / row.denominator;
      return findCutoff(
        row,
        (count, mass) => mass * scale + lambda * Math.max(0, count - kReg) > threshold + TAIL_ERROR,
      );
    },
    at(row, k, position) {
      const u = row.draw();
      return row.cumulative(position, k, u) + (position < kReg ? 0 : lambda * (position - kReg + 1 - u));
    },
  };
}
