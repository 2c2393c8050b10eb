// Calibration's scores as plain data, by group and stratum.
import { checkChoice, checkKeys, checkNumber, UqError } from '@uq/tensor-utils';
import { restoreList, restoreNumber, type Stored, storeNumber } from '../storage/stored.ts';
import type { ScoreTable } from './score-table.ts';

/** The field `tables` of a stored predictor. */
export function storeTables(tables: readonly (readonly ScoreTable[])[]): unknown {
  return tables.map((ofGroup) =>
    ofGroup.map(({ scores, weightBefore }) => ({
      scores: Array.from(scores, storeNumber),
      ...(weightBefore && { weightBefore: Array.from(weightBefore) }),
    })),
  );
}

function restoreRising(name: string, value: unknown, length?: number): Float64Array {
  const values = Float64Array.from(restoreList(name, value, length), (entry) => restoreNumber(name, entry));
  if (values.every((entry, i) => i === 0 || entry >= values[i - 1])) return values;
  throw new UqError('INVALID_FILE', `${name} are not in rising order.`);
}

/** The inverse of {@link storeTables}. */
export function restoreTables(stored: Stored, groups: number, strata: number): ScoreTable[][] {
  let weighted: boolean | undefined;
  return restoreList('tables', stored.tables, groups).map((ofGroup) =>
    restoreList('the tables of a group', ofGroup, strata).map((entry) => {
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
}
