// Intervals from one model: split conformal, and conformalised quantile regression.

import { UqError } from '@uq/tensor-utils';
import { thresholdRank } from '../guarantee/level.ts';
import { isWeighted, weightedThreshold } from '../guarantee/score-table.ts';
import { select } from '../guarantee/select.ts';
import { checkGiven, type MatchedContext, matchContext } from '../input/row-context.ts';
import { type Bounds, type Margins, widen } from './bounds.ts';
import { type Calibration, sideLevel } from './calibration.ts';
import { type CheckedPredictions, checkData, type Predictions, readPredictions } from './data.ts';

/** Reads new rows, which must be of the kind that calibration had. */
export function readQuery(calibration: Calibration, data: Predictions): CheckedPredictions & MatchedContext {
  checkData(data, ['foldPredictions']);
  if (data.foldPredictions !== undefined) {
    throw new UqError(
      'INVALID_INPUT',
      'This predictor was calibrated without folds. Give predictions, not foldPredictions.',
    );
  }
  const outputs = readPredictions(data);
  if (outputs.quantiles !== (calibration.method === 'cqr')) {
    const wanted = outputs.quantiles ? 'predictions' : 'lower and upper';
    throw new UqError(
      'INVALID_INPUT',
      `This predictor was calibrated with ${wanted}. Give the same for new rows.`,
    );
  }
  checkGiven('spreads', data.spreads, calibration.scaled);
  return { ...outputs, ...matchContext(data, outputs.rows, calibration) };
}

/** A function from new rows to their intervals. */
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
    const below = margins(0);
    return widen(query, below, asymmetric ? margins(1) : below);
  };
}
