// CV+ (Barber, Candès, Ramdas and Tibshirani, 2021).
import { checkFiniteRow, conformalRank, readMatrix, UqError, type VectorInput } from '@uq/tensor-utils';
import { shiftedSelector } from '../guarantee/select.ts';
import type { Bounds } from './bounds.ts';
import { type Calibration, countRows } from './calibration.ts';
import { checkData, type Predictions, readFinite } from './data.ts';

/** The rows of each fold. */
export function rowsOfFolds(input: VectorInput, rows: number): number[][] {
  const folds = readFinite(input, 'folds', rows);
  const members: number[][] = [];
  for (let i = 0; i < rows; i++) {
    if (!Number.isInteger(folds[i]) || folds[i] < 0 || folds[i] >= rows)
      throw new UqError(
        'INVALID_INPUT',
        `folds row ${i} is ${folds[i]}. Number the folds 0, 1, 2 and so on.`,
      );
    members[folds[i]] ??= [];
    members[folds[i]].push(i);
  }
  const empty = members.findIndex((part) => !part);
  if (empty < 0 && members.length !== 1) return members;
  const fault = empty < 0 ? 'All rows are in one fold' : `No row is in fold ${empty}`;
  throw new UqError('INVALID_INPUT', `${fault}. Give two folds or more, numbered 0, 1, 2 and so on.`);
}

/**
 * A function from new rows to their intervals. The high end is the conformal quantile of μ₋ₖ₍ᵢ₎(x) + Rᵢ over the
 * calibration rows i, and the low end mirrors it. Each is found among the folds' sorted residuals, with no table of both.
 */
export function cvPlusBounds(calibration: Calibration): (data: Predictions) => Bounds {
  const residuals = calibration.tables.map(([{ scores }]) => scores);
  const quantile = shiftedSelector(residuals, conformalRank(countRows(calibration), calibration.alpha));
  return (data) => {
    checkData(data, ['foldPredictions']);
    const { foldPredictions, ...others } = data;
    const stray = Object.entries(others).find(([name, value]) => name !== 'targets' && value !== undefined);
    if (foldPredictions === undefined || stray) {
      throw new UqError(
        'INVALID_INPUT',
        `This predictor is CV+${stray ? `, and takes no ${stray[0]}` : ''}. Give foldPredictions: for each row, the predictions of the ${residuals.length} folds' models.`,
      );
    }
    const matrix = readMatrix(foldPredictions, 'foldPredictions');
    if (matrix.rows > 0 && matrix.columns !== residuals.length) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `foldPredictions has ${matrix.columns} columns for ${residuals.length} folds. Give one for each fold's model.`,
      );
    }
    const [low, high] = [new Float64Array(matrix.rows), new Float64Array(matrix.rows)];
    const negated = new Float64Array(residuals.length);
    for (let i = 0; i < matrix.rows; i++) {
      const row = matrix.row(i);
      checkFiniteRow(row, i, 'foldPredictions');
      for (let k = 0; k < row.length; k++) negated[k] = -row[k];
      [low[i], high[i]] = [0 - quantile(negated), quantile(row)];
      // The ends can cross only where alpha is above one half.
      if (low[i] > high[i]) low[i] = high[i] = low[i] / 2 + high[i] / 2;
    }
    return { low, high };
  };
}
