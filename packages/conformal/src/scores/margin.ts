import { type Row, TAIL_ERROR } from '../engine/row.ts';
import type { RankedScore } from './ranked-scorer.ts';

/** The likeliest class other than `k`. */
function rivalOf({ values }: Row, k: number): number {
  let rival = k === 0 ? 1 : 0;
  for (let j = rival + 1; j < values.length; j++) if (values[j] > values[rival] && j !== k) rival = j;
  return rival;
}

/** The margin (Löfström et al., 2015): the largest probability of another class, less p_k. */
export const margin: RankedScore = {
  ignoresPosition: true,
  least: -1,
  cutoff: (row, threshold) =>
    row.cutoffOfWeight(row.topWeight - (Math.max(threshold, 0) + TAIL_ERROR) * row.denominator),
  at: (row, k) => (row.values[k] === row.top ? 0 - row.gap(rivalOf(row, k)) : row.gap(k)),
};
