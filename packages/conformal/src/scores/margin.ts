import { type Row, TAIL_ERROR } from '../engine/row.ts';
import type { RankedScore } from './ranked-scorer.ts';

/** The likeliest class other than `k`. */
function rivalOf({ values }: Row, k: number): number {
  let rival = k === 0 ? 1 : 0;
  for (let j = rival + 1; j < values.length; j++) if (values[j] > values[rival] && j !== k) rival = j;
  return rival;
}

/** The margin (Löfström et al., 2015): the largest probability of another class, less p_k. */
export function margin(): RankedScore {
  return {
    ignoresPosition: true,
    least: -1,
    floor: (row, threshold) =>
      row.floorOfWeight(
        row.topWeight - (Math.max(threshold, 0) + TAIL_ERROR) * (row.fine ? row.mass : row.total),
      ),
    at(row, k) {
      const leads = row.values[k] === row.top;
      const other = leads ? rivalOf(row, k) : k;
      const lead = row.fine ? 1 - row.tail(0, other, 1) : (row.topWeight - row.weight(other)) / row.total;
      return leads ? 0 - lead : lead;
    },
  };
}
