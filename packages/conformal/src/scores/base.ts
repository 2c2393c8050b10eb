import type { RankedScore } from './ranked-scorer.ts';
import { raps } from './raps.ts';
import type { Draw } from './scorer.ts';

/** Keeps a class out when the mass before it is 1 − alpha but for rounding. */
const REACHED = 1e-12;

/**
 * The ECP paper's Base, for the fixed threshold 1 − alpha: the fewest classes whose probability reaches it.
 * Randomised, it is APS, which drops the last of them as often as makes that probability 1 − alpha on average.
 */
export function base(draw: Draw | undefined): RankedScore {
  if (draw) return raps(draw, 0, 0, false);
  const massBefore = raps(() => 1, 0, 0, false);
  return { ...massBefore, at: (row, k, position) => massBefore.at(row, k, position) + REACHED };
}
