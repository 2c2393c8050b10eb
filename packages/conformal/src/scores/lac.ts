import type { Row } from '../engine/row.ts';
import { FINE, squeeze, unsqueeze } from '../engine/squeeze.ts';
import { type RankedScore, RankedScorer } from './ranked-scorer.ts';

/** More than 1 − p is rounded by. */
const ROUNDING = 1e-15;
/** The most that an estimate overstates a weight by. */
const OVERSTATED = 1.062;

/** 1 − p_k. */
export function improbability(row: Row, k: number): number {
  const p = row.weight(k) / row.total;
  if (!row.fine) return 1 - p;
  if (p < FINE) return 1 - squeeze(row.logWeight(k) - Math.log(row.total));
  // A probability that was given loses nothing in the subtraction.
  return p > 1 - FINE && row.holdsLogits ? row.tail(0, k, 0) : 1 - p;
}

/** ln of the probability whose score is 1 − `distance`. */
function logProbability(row: Row, distance: number): number {
  return row.fine ? unsqueeze(distance) : Math.log(Math.max(distance, 0));
}

const LAC: RankedScore = {
  ignoresPosition: true,
  floor: (row, threshold) =>
    row.floorOfLogWeight(logProbability(row, 1 - threshold - ROUNDING) + Math.log(row.total)),
  at: improbability,
};

/** LAC (Sadinle et al., 2019), which the ECP paper calls LAS: 1 − p_k. */
export class LacScorer extends RankedScorer {
  constructor() {
    super(LAC);
  }

  /** Bounds on the softmax's total decide most sets. Only a class between the two cuts calls for the total itself. */
  override set(row: Row, threshold: number, byClass?: Float64Array): number[] {
    const estimate = byClass || !(threshold < 1 - FINE) ? Number.NaN : row.estimateTotal();
    if (Number.isNaN(estimate)) return super.set(row, threshold, byClass);
    const error = estimate * (1e-4 + 1e-8 * row.values.length);
    const least = 1 + (estimate - 1) / OVERSTATED - error;
    const count = row.rank(row.floorOfWeight((1 - threshold - ROUNDING) * least));
    const decided =
      count === 0 || row.outweighs(row.order[count - 1], (1 - threshold + ROUNDING) * (estimate + error));
    return row.first(decided ? count : this.prefix(row.weigh(), count, threshold));
  }
}
