import type { Appearance, OutputFormat } from '@uq/tensor-utils';
import type { ScoreSettings } from '../scores/settings.ts';
import { isWeighted, type ScoreTables } from './score-table.ts';

/**
 * All that a predictor knows. Rows are divided by group and by the stratum of their true class, and each part has
 * its own table. So the marginal, class-conditional, clustered, grouped and weighted predictors are one mechanism.
 */
export interface Calibration extends ScoreTables {
  readonly format: OutputFormat;
  readonly appearance: Appearance;
  readonly score: ScoreSettings;
  readonly allowEmpty: boolean;
  /** How many rows were set aside. */
  readonly tuningRows: number;
  /** The stratum of each class, which is the place of its table in a group's list. Without it all are in stratum 0. */
  readonly strata?: readonly number[];
}

/** Whether one threshold serves every row and class. */
export function isMarginal(calibration: Calibration): boolean {
  return !calibration.strata && !calibration.groups && !isWeighted(calibration);
}

/** How many rows the thresholds rest on. */
export function countRows({ tables }: Calibration): number {
  return tables.flat().reduce((rows, table) => rows + table.scores.length, 0);
}
