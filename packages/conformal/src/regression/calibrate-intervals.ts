import { checkChoice, checkKeys, groupRows, UqError, type VectorInput } from '@uq/tensor-utils';
import { checkNotJoined, type Level, readLevel } from '../guarantee/level.ts';
import { createTable, type ScoreTable } from '../guarantee/score-table.ts';
import { checkWeightsFit, readGroups, readWeights } from '../input/row-context.ts';
import { scoreTargets } from './bounds.ts';
import { checkData, type IntervalData, readFinite, readPredictions } from './data.ts';
import { createIntervalPredictor, type IntervalPredictor } from './interval-predictor.ts';

/** How to calibrate intervals. */
export interface IntervalOptions extends Level {
  /** Gives each end its own threshold, so that at most alpha / 2 of targets fall on either side. Default false. */
  readonly asymmetric?: boolean;
}

/** The rows of each fold. */
function rowsOfFolds(input: VectorInput, rows: number): number[][] {
  const folds = readFinite(input, 'folds', rows);
  const members = groupRows(rows, folds).sort(([a], [b]) => folds[a] - folds[b]);
  const empty = members.findIndex(([row], fold) => folds[row] !== fold);
  if (empty < 0 && members.length !== 1) return members;
  const fault = empty < 0 ? 'All rows are in one fold' : `No row is in fold ${empty}`;
  throw new UqError('INVALID_INPUT', `${fault}. Give two folds or more, numbered 0, 1, 2 and so on.`);
}

/**
 * Calibrates intervals that hold the target of a new row with probability at least 1 − alpha (default 0.1), where new rows
 * are exchangeable with these. With `lower` and `upper` it is [conformalised quantile regression](https://arxiv.org/abs/1905.03222).
 * With `folds` it is [CV+](https://doi.org/10.1214/20-AOS1965), which promises about 1 − 2 alpha.
 *
 * @example
 * ```js
 * import { calibrateIntervals } from '@uq/conformal/regression';
 * const intervals = calibrateIntervals({ predictions: [12, 30, 25], targets: [13, 27, 25] }, { alpha: 0.25 });
 * console.log(intervals.predict({ predictions: [20] })); // [[17, 23]]
 * ```
 */
export function calibrateIntervals(data: IntervalData, options: IntervalOptions = {}): IntervalPredictor {
  checkKeys('options', options, ['alpha', 'delta', 'asymmetric']);
  const { alpha, delta } = readLevel(options);
  const asymmetric = checkChoice('asymmetric', options.asymmetric ?? false, [true, false]);
  checkData(data, ['folds']);
  const outputs = readPredictions(data);
  const { rows, quantiles, spreads } = outputs;
  const targets = readFinite(data.targets, 'targets', rows);
  const groups = readGroups(data.groups, rows);
  const weights = readWeights(data.weights, rows);
  checkWeightsFit(weights, delta);
  const folds = data.folds === undefined ? undefined : rowsOfFolds(data.folds, rows);
  if (folds) checkNotJoined('CV+', { quantiles, spreads, groups, weights, delta, asymmetric });

  const names = asymmetric ? (['below', 'above'] as const) : (['both'] as const);
  const sides = names.map((side) => scoreTargets(outputs, targets, side));
  const parts = folds ?? (groups && groupRows(rows, groups));
  function tableOf(scores: Float64Array, part?: number[]): ScoreTable {
    if (weights || folds) return createTable(scores, part ?? Array.from(scores.keys()), weights);
    return { scores: part ? Float64Array.from(part, (i) => scores[i]) : scores };
  }
  return createIntervalPredictor({
    method: folds ? 'cv+' : quantiles ? 'cqr' : 'split',
    ...{ alpha, delta, scaled: spreads !== undefined, asymmetric },
    groups: groups && Object.freeze([...new Set(groups)]),
    tables: (parts ?? [undefined]).map((part) => sides.map((scores) => tableOf(scores, part))),
  });
}
