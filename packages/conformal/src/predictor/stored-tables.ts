// The fields that the stored predictors of sets and of intervals share.

import { checkChoice, checkKeys, checkNumber, UqError } from '@uq/tensor-utils';
import { readLevel } from '../guarantee/level.ts';
import { restoreList, restoreNumber, type Stored } from '../storage/stored.ts';
import type { ScoreTables } from './score-table.ts';

function restoreRising(name: string, value: unknown, length?: number): Float64Array {
  const values = Float64Array.from(restoreList(name, value, length), (entry) => restoreNumber(name, entry));
  if (values.every((entry, i) => i === 0 || entry >= values[i - 1])) return values;
  throw new UqError('INVALID_FILE', `${name} are not in rising order.`);
}

/** The level, the groups and their lists of `length` tables: one list for each group, or each of `folds`. */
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
