import { fromLogScale, NEAR_BOUND } from '../engine/log-scale.ts';
import { LOG_MARGIN } from '../engine/row.ts';
import type { Score } from './scorer.ts';

/** More than 1 − p is rounded by. */
const ROUNDING = 1e-15;
/** The most that an estimate overstates a weight by. */
const OVERSTATED = 1.062;

/** LAC (Sadinle et al., 2019), which the ECP paper calls LAS: 1 − p_k. */
export const lac: Score = {
  ignoresPosition: true,
  at: (row, k) => row.complement(k),
  list: (row, threshold) => row.rankByWeight(fromLogScale(1 - threshold - ROUNDING) + Math.log(row.total)),
  // Bounds on the softmax's total decide most sets. Only a class between the two cuts calls for the total itself.
  quickSet(row, threshold) {
    const estimate = threshold < 1 - NEAR_BOUND ? row.estimateTotal() : Number.NaN;
    if (Number.isNaN(estimate)) return undefined;
    const error = estimate * (1e-4 + 2e-8 * row.values.length);
    const least = 1 + (estimate - 1) / OVERSTATED - error;
    const count = row.rankByWeight(Math.log((1 - threshold - ROUNDING) * least));
    const surelyIn = Math.log((1 - threshold + ROUNDING) * (estimate + error)) + LOG_MARGIN;
    return count === 0 || row.logWeight(row.order[count - 1]) >= surelyIn ? row.first(count) : undefined;
  },
};
