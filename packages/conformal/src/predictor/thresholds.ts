import { thresholdRank } from '../guarantee/threshold-rank.ts';
import type { Calibration } from './calibration.ts';
import { isWeighted, type ScoreTable, scoreAtRank, weightedThreshold } from './score-table.ts';

/** The thresholds that one row is held to. */
export interface Thresholds {
  readonly largest: number;
  /** Absent where all classes have the same. */
  readonly byClass?: Float64Array;
}

/** The threshold that one table sets for a row of this weight. */
export function thresholdOf({ alpha, delta, score }: Calibration, table: ScoreTable, weight: number): number {
  if (score.method === 'base') return 1 - alpha;
  if (table.weightBefore) return weightedThreshold(table, alpha, weight);
  return scoreAtRank(table, thresholdRank(table.scores.length, alpha, delta));
}

/** A function from a row's group and weight to its thresholds. Without weights, each group's are found once. */
export function thresholdFinder(calibration: Calibration): (group: number, weight: number) => Thresholds {
  const { strata, tables } = calibration;
  function find(group: number, weight: number): Thresholds {
    const byStratum = tables[group].map((table) => thresholdOf(calibration, table, weight));
    return {
      largest: byStratum.reduce((a, b) => Math.max(a, b)),
      byClass: strata && Float64Array.from(strata, (stratum) => byStratum[stratum]),
    };
  }
  if (isWeighted(calibration)) return find;
  // Not before a row asks: a small file can name very many groups and classes.
  const known: Thresholds[] = [];
  return (group) => (known[group] ??= find(group, 1));
}
