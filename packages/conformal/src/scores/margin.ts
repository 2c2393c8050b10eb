import type { Row } from '../engine/row.ts';
import type { RankedScore } from './ranked-scorer.ts';

function largestOtherWeight(row: Row, k: number): number {
  const { values } = row;
  if (values[k] < row.top) return row.topWeight;
  let rival = k === 0 ? 1 : 0;
  for (let j = rival + 1; j < values.length; j++) if (values[j] > values[rival] && j !== k) rival = j;
  return row.weight(rival);
}

/** The margin (Löfström et al., 2015): the largest probability of another class, less p_k. */
export function margin(): RankedScore {
  return {
    ignoresPosition: true,
    floor: (row, threshold) =>
      row.floorOfWeight(row.topWeight - (Math.max(threshold, 0) + 1e-15) * row.total),
    at: (row, k) => (largestOtherWeight(row, k) - row.weight(k)) / row.total,
  };
}
