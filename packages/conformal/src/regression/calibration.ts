// What calibration keeps, and its stored form.
import { checkChoice, checkNumber, UqError } from '@uq/tensor-utils';
import { readLevel, tooFewRows } from '../guarantee/level.ts';
import { minimumRows } from '../guarantee/threshold-rank.ts';
import type { ScoreTable } from '../predictor/score-table.ts';
import { restoreTables, storeTables } from '../predictor/stored-tables.ts';
import { restore, restoreList, type Stored, store } from '../storage/stored.ts';

/** How intervals are made: around point predictions, from two quantiles, or from the models of cross-validation. */
export type IntervalMethod = 'split' | 'cqr' | 'cv+';

export interface Calibration {
  readonly method: IntervalMethod;
  readonly alpha: number;
  readonly delta?: number;
  readonly scaled: boolean;
  readonly asymmetric: boolean;
  readonly groups?: readonly string[];
  /**
   * For each group, or each fold of CV+: one table, or that below and that above. Those of CV+ and those with weights
   * are in rising order. The others need one rank only, and are in any order.
   */
  readonly tables: readonly (readonly ScoreTable[])[];
}

export const countRows = ({ tables }: Calibration): number =>
  tables.reduce((sum, [{ scores }]) => sum + scores.length, 0);

export const isWeighted = ({ tables }: Calibration): boolean => tables[0][0].weightBefore !== undefined;

/** The level of each table. Two sides take half of alpha and of delta each. */
export function sideLevel({ alpha, delta, asymmetric }: Calibration): { alpha: number; delta?: number } {
  return asymmetric ? { alpha: alpha / 2, delta: delta && delta / 2 } : { alpha, delta };
}

/** Throws unless all rows together give finite thresholds. */
export function checkRows(calibration: Calibration): void {
  const [rows, side] = [countRows(calibration), sideLevel(calibration)];
  const needed = minimumRows(side.alpha, side.delta);
  if (rows < needed)
    throw tooFewRows(rows, needed, calibration, calibration.asymmetric ? ' for asymmetric intervals' : '');
}

/** Throws if CV+ is joined with something that its guarantee does not cover. */
export function checkPlainFolds(given: Record<string, unknown>): void {
  const name = Object.keys(given).find((key) => given[key]);
  if (name) throw new UqError('INVALID_OPTION', `CV+ takes no ${name}. Leave out either that or folds.`);
}

/** A calibration as plain data. */
export function storeCalibration(calibration: Calibration): Stored {
  const { tables, groups } = calibration;
  const sorted = tables.map((sides) =>
    sides.map((table) => ({ ...table, scores: table.scores.slice().sort() })),
  );
  return store('interval-predictor', {
    ...calibration,
    calibrationRows: countRows(calibration),
    groups: groups && [...groups],
    tables: storeTables(sorted),
  });
}

/** The inverse of {@link storeCalibration}. */
export function restoreCalibration(json: unknown): Calibration {
  return restore('interval-predictor', json, (stored) => {
    const method = checkChoice('method', stored.method, ['split', 'cqr', 'cv+']);
    const level = readLevel({ alpha: checkNumber('alpha', stored.alpha), delta: stored.delta as number });
    const scaled = checkChoice('scaled', stored.scaled, [true, false]);
    const asymmetric = checkChoice('asymmetric', stored.asymmetric, [true, false]);
    const groups = stored.groups === undefined ? undefined : restoreList('groups', stored.groups).map(String);
    const parts = method === 'cv+' ? restoreList('tables', stored.tables).length : groups?.length || 1;
    const tables = restoreTables(stored, parts, asymmetric ? 2 : 1);
    const calibration = { method, ...level, scaled, asymmetric, groups, tables };
    checkChoice('calibrationRows', stored.calibrationRows, [countRows(calibration)]);
    checkRows(calibration);
    if (method === 'cv+')
      checkPlainFolds({
        spreads: scaled,
        asymmetric,
        groups,
        weights: isWeighted(calibration),
        delta: level.delta,
      });
    return calibration;
  });
}
