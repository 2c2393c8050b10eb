import { findFloor } from '../engine/find-floor.ts';
import type { RankedScore } from './ranked-scorer.ts';
import type { Draw } from './scorer.ts';

/**
 * RAPS (Angelopoulos et al., 2020), and with λ = 0 APS (Romano et al., 2020). The class at the 1-based position j
 * weighs w_j = p_j + λ·[j > kReg], and scores Σ_{i ≤ j} w_i − u·w_j.
 */
export function raps(classCount: number, draw: Draw, lambda: number, kReg: number): RankedScore {
  const before = new Float64Array(classCount);
  let kept = 1;
  return {
    begin(row) {
      kept = 1 - draw(row);
    },
    floor: (row, threshold) =>
      findFloor(row, (count, mass) => mass + lambda * Math.max(0, count - kReg) > threshold),
    ranked(row, count) {
      const { order } = row;
      for (let j = 1; j < count; j++) before[j] = before[j - 1] + row.weight(order[j - 1]);
    },
    at: (row, k, position) =>
      (before[position] + kept * row.weight(k)) / row.total +
      (position < kReg ? 0 : lambda * (position - kReg + kept)),
  };
}
