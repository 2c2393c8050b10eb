import { logAddExp } from '@uq/tensor-utils';
import type { Row } from '../engine/row.ts';

/** Keeps the logarithm of a utility or of evidence finite, so that no difference of two costs is NaN. */
export const LOG_LIMIT = 1e300;

/**
 * ln of the evidential classification cost (ECP, Eq. 10) with epsilon in its denominator:
 * −ln p_k / (φ_k · p_k² · (1 − r_k / K) + ε). The factor u · π_k is left to the caller.
 *
 * @param surprisal - −ln p_k (Eq. 6).
 * @param logUtility - ln φ_k.
 * @param rankShare - r_k / K (Eq. 9).
 */
export function logCost(
  surprisal: number,
  logUtility: number,
  rankShare: number,
  logEpsilon: number,
): number {
  const logExpected = Math.max(logUtility - 2 * surprisal, -LOG_LIMIT) + Math.log1p(-rankShare);
  return Math.log(surprisal) - logAddExp(logExpected, logEpsilon);
}

/**
 * ln of Eq. 11. Every row's costliest class has the same score, so where more than alpha of the true classes are the
 * costliest, as with two classes and a weak model, the printed score makes every set full. Unless epsilon is 0, a
 * trace of 1 − softmax breaks that tie. It changes no set at a lower threshold. A very sure model's unlikely classes
 * join the tie, since epsilon is then all of their cost's denominator but for rounding.
 *
 * @param score - ln of the cost of class `k` over the row's largest.
 */
export function logScore(row: Row, k: number, score: number, epsilon: number): number {
  return epsilon === 0 ? score : row.breakTie(k, score);
}
