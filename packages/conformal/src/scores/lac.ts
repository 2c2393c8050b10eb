import type { RankedScore } from './ranked-scorer.ts';

/** LAC (Sadinle et al., 2019), which the ECP paper calls LAS: 1 − p_k. */
export function lac(): RankedScore {
  return {
    ignoresPosition: true,
    floor: (row, threshold) => row.floorOfWeight((1 - threshold - 1e-15) * row.total),
    at: (row, k) => 1 - row.weight(k) / row.total,
  };
}
