import { checkChoice, checkKeys, checkNumber, firstWhere, UqError } from '@uq/tensor-utils';
import { restoreList, restoreNumber, type Stored } from '../storage/stored.ts';
import { readLevel } from './level.ts';

/** The calibration scores that share one threshold, in rising order. */
export interface ScoreTable {
  readonly scores: Float64Array;
  /** Under covariate shift: at index i, the weight of the first i scores. One longer than `scores`. */
  readonly weightBefore?: Float64Array;
}

/** What the calibrations of sets and of intervals share. */
export interface ScoreTables {
  readonly alpha: number;
  readonly delta?: number;
  /** The groups' names. Without it all rows are in group 0. */
  readonly groups?: readonly string[];
  /** A list of tables for each group. */
  readonly tables: readonly (readonly ScoreTable[])[];
}

/** Whether rows have weights. */
export function isWeighted({ tables }: ScoreTables): boolean {
  return tables[0][0].weightBefore !== undefined;
}

/** Sorts the scores of some rows, with their weights if they have any. */
export function createTable(scores: ArrayLike<number>, rows: number[], weights?: Float64Array): ScoreTable {
  if (!weights) return { scores: new Float64Array(rows.map((i) => scores[i])).sort() };
  const order = [...rows].sort((a, b) => scores[a] - scores[b] || a - b);
  const weightBefore = new Float64Array(order.length + 1);
  for (const [j, i] of order.entries()) weightBefore[j + 1] = weightBefore[j] + weights[i];
  return { scores: Float64Array.from(order, (i) => scores[i]), weightBefore };
}

/** The 1 − alpha quantile of the weighted scores, with the new row's weight at Infinity (Tibshirani et al., 2019). */
export function weightedThreshold(table: ScoreTable, alpha: number, weight: number): number {
  const before = table.weightBefore as Float64Array;
  const rows = table.scores.length;
  // The slack keeps rounding from moving the rank where weights are equal.
  const wanted = (1 - alpha) * (before[rows] + weight) * (1 - 1e-12);
  if (wanted === 0) return Infinity;
  return table.scores[firstWhere(0, rows, (i) => before[i + 1] >= wanted)] ?? Infinity;
}

/** The share of scores, the new one included, that are at least `score`. */
export function pValue({ scores, weightBefore }: ScoreTable, score: number, weight = 1): number {
  const rows = scores.length;
  const below = firstWhere(0, rows, (i) => scores[i] >= score);
  if (!weightBefore) return (rows + 1 - below) / (rows + 1);
  return weightBefore[below] === 0 ? 1 : 1 - weightBefore[below] / (weightBefore[rows] + weight);
}

function restoreRising(name: string, value: unknown, length?: number): Float64Array {
  const values = Float64Array.from(restoreList(name, value, length), (entry) => restoreNumber(name, entry));
  if (values.every((entry, i) => i === 0 || entry >= values[i - 1])) return values;
  throw new UqError('INVALID_FILE', `${name} are not in rising order.`);
}

/** A stored level, with its groups and their lists of `length` tables: one list for each group, or each of `folds`. */
export function restoreTables(stored: Stored, length: number, folds?: number): ScoreTables {
  const level = readLevel({ alpha: checkNumber('alpha', stored.alpha), delta: stored.delta as number });
  const groups = stored.groups === undefined ? undefined : restoreList('groups', stored.groups).map(String);
  let weighted: boolean | undefined;
  const tables = restoreList('tables', stored.tables, folds ?? (groups?.length || 1)).map((ofGroup) =>
    restoreList('the tables of a group', ofGroup, length).map((entry) => {
      checkKeys('a table', entry, ['scores', 'weightBefore']);
      const table = entry as Record<string, unknown>;
      const scores = restoreRising('scores', table.scores);
      weighted ??= table.weightBefore !== undefined;
      if (!weighted) return { scores };
      const weightBefore = restoreRising('weights', table.weightBefore, scores.length + 1);
      checkChoice('the first weight', weightBefore[0], [0]);
      checkNumber('the total weight', weightBefore[scores.length]);
      return { scores, weightBefore };
    }),
  );
  return { ...level, groups, tables };
}
