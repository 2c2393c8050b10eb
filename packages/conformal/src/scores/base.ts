import { findCutoff } from '../engine/find-cutoff.ts';
import { TAIL_ERROR } from '../engine/row.ts';
import type { RankedScore } from './ranked-scorer.ts';

/** Keeps a class out when the mass before it is 1 − alpha but for rounding. */
const REACHED = 1e-12;

/**
 * The ECP paper's Base, for the fixed threshold 1 − alpha: the fewest classes whose probability reaches it.
 * Randomised, it is APS, which drops the last of them as often as makes that probability 1 − alpha on average.
 */
export function base(randomized: boolean): RankedScore {
  return {
    cutoff: (row, threshold) => findCutoff(row, (_, mass) => mass > threshold + TAIL_ERROR),
    at: (row, k, position) =>
      randomized
        ? (row.weightBefore(position) + (1 - row.draw()) * row.weight(k)) / row.total
        : row.weightBefore(position) / row.total + REACHED,
  };
}
