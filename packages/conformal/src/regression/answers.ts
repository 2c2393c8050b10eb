// The intervals that a calibration gives new rows.
import { checkFiniteRow, conformalRank, type MatrixInput, readMatrix, UqError } from '@uq/tensor-utils';
import { thresholdRank } from '../guarantee/level.ts';
import { isWeighted, weightedThreshold } from '../guarantee/score-table.ts';
import { select, selectShifted } from '../guarantee/select.ts';
import { checkGiven, type MatchedContext, matchContext } from '../input/row-context.ts';
import { type Bounds, type Margins, widen } from './bounds.ts';
import { type Calibration, countRows, sideLevel } from './calibration.ts';
import { type CheckedPredictions, checkData, type Predictions, readPredictions } from './data.ts';

/** What new rows give for each method. */
const GIVEN = { split: ['predictions'], cqr: ['lower', 'upper'], 'cv+': ['foldPredictions'] };

/** Throws unless new rows have just the lists that this calibration takes. */
function checkNewRows({ method, scaled }: Calibration, data: Predictions): void {
  checkData(data, ['foldPredictions']);
  const needed = scaled ? [...GIVEN[method], 'spreads'] : GIVEN[method];
  for (const name of new Set([...needed, ...Object.values(GIVEN).flat(), 'spreads'])) {
    const cause = name === 'foldPredictions' ? 'folds' : name;
    checkGiven(name, data[name as keyof Predictions], needed.includes(name), cause);
  }
}

/** Reads new rows, which must be of the kind that calibration had. */
export function readQuery(calibration: Calibration, data: Predictions): CheckedPredictions & MatchedContext {
  checkNewRows(calibration, data);
  const outputs = readPredictions(data);
  return { ...outputs, ...matchContext(data, outputs.rows, calibration) };
}

/** A function from new rows to their intervals, by split conformal or conformalised quantile regression. */
export function splitBounds(calibration: Calibration): (data: Predictions) => Bounds {
  const { tables, asymmetric } = calibration;
  const { alpha, delta } = sideLevel(calibration);
  const fixed = isWeighted(calibration)
    ? []
    : tables.map((sides) =>
        sides.map(({ scores }) => select(scores, thresholdRank(scores.length, alpha, delta))),
      );
  return (data) => {
    const query = readQuery(calibration, data);
    const { groups, weights } = query;
    function margins(side: number): Margins {
      if (weights)
        return weights.map((weight, i) => weightedThreshold(tables[groups?.[i] ?? 0][side], alpha, weight));
      return groups ? Float64Array.from(groups, (group) => fixed[group][side]) : fixed[0]?.[side];
    }
    return widen(query, margins(0), asymmetric ? margins(1) : undefined);
  };
}

/**
 * The same by CV+ (Barber et al., 2021). The high end is the conformal quantile of μ₋ₖ₍ᵢ₎(x) + Rᵢ over the
 * calibration rows i, and the low end mirrors it. Each is found among the folds' sorted residuals, with no table of both.
 */
export function cvPlusBounds(calibration: Calibration): (data: Predictions) => Bounds {
  const residuals = calibration.tables.map(([{ scores }]) => scores);
  const rank = conformalRank(countRows(calibration), calibration.alpha);
  return (data) => {
    checkNewRows(calibration, data);
    const matrix = readMatrix(data.foldPredictions as MatrixInput, 'foldPredictions');
    matchContext(data, matrix.rows, calibration);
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
      [low[i], high[i]] = [0 - selectShifted(residuals, negated, rank), selectShifted(residuals, row, rank)];
      // The ends can cross only where alpha is above one half.
      if (low[i] > high[i]) low[i] = high[i] = low[i] / 2 + high[i] / 2;
    }
    return { low, high };
  };
}
