import type { Row } from '../engine/row.ts';
import { type RankedScore, RankedScorer } from './ranked-scorer.ts';

/** More than 1 − p is rounded by. */
const ROUNDING = 1e-15;
/** The most that an estimate overstates a weight by. */
const OVERSTATED = 1.062;

const LAC: RankedScore = {
  ignoresPosition: true,
  floor: (row, threshold) => row.floorOfWeight((1 - threshold - ROUNDING) * row.total),
  at: (row, k) => 1 - row.weight(k) / row.total,
};

/** LAC (Sadinle et al., 2019), which the ECP paper calls LAS: 1 − p_k. */
export class LacScorer extends RankedScorer {
  constructor() {
    super(LAC);
  }

  /** Bounds on the softmax's total decide most sets. Only a class between the two cuts calls for the total itself. */
  override set(row: Row, threshold: number, byClass?: Float64Array): number[] {
    const estimate = byClass || !(threshold < 1) ? Number.NaN : row.estimateTotal();
    if (Number.isNaN(estimate)) return super.set(row, threshold, byClass);
    const error = estimate * (1e-4 + 1e-8 * row.values.length);
    const least = 1 + (estimate - 1) / OVERSTATED - error;
    const count = row.rank(row.floorOfWeight((1 - threshold - ROUNDING) * least));
    const decided =
      count === 0 || row.outweighs(row.order[count - 1], (1 - threshold + ROUNDING) * (estimate + error));
    return row.first(decided ? count : this.prefix(row.weigh(), count, threshold));
  }
}
