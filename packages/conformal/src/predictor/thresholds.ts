import { thresholdRank } from '../guarantee/threshold-rank.ts';
import { type Calibration, isWeighted } from './calibration.ts';
import { scoreAtRank, weightedThreshold } from './score-table.ts';

/** The thresholds that one row is held to. */
export interface Thresholds {
  readonly byStratum: readonly number[];
  readonly largest: number;
  /** Absent where all classes have the same. */
  readonly byClass?: Float64Array;
}

/** A function from a row's group and weight to its thresholds. Without weights, each group's are found once. */
export function thresholdFinder(calibration: Calibration): (group: number, weight: number) => Thresholds {
  const { alpha, delta, strata, tables, score } = calibration;
  function find(group: number, weight: number): Thresholds {
    const byStratum = tables[group].map((table) => {
      if (score.method === 'base') return 1 - alpha;
      if (table.weightBefore) return weightedThreshold(table, alpha, weight);
      return scoreAtRank(table, thresholdRank(table.scores.length, alpha, delta));
    });
    return {
      byStratum,
      largest: byStratum.reduce((a, b) => Math.max(a, b)),
      byClass: strata && Float64Array.from(strata, (stratum) => byStratum[stratum]),
    };
  }
  if (isWeighted(calibration)) return find;
  const known = tables.map((_, group) => find(group, 1));
  return (group) => known[group];
}
