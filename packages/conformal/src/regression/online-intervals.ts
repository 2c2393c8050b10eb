import { checkKeys, checkOnePerRow, UqError } from '@uq/tensor-utils';
import { isWeighted } from '../guarantee/score-table.ts';
import { type AdaptationOptions, AdaptiveLevel, type OnlineState } from '../online/adaptive-level.ts';
import { restore, type Stored, store } from '../storage/stored.ts';
import { asIntervals, type Interval, scoreTargets, widen } from './bounds.ts';
import { type Calibration, restoreCalibration, storeCalibration } from './calibration.ts';
import { type ColumnInput, type Predictions, readFinite } from './data.ts';
import type { IntervalPredictor } from './interval-predictor.ts';
import { readQuery } from './split.ts';

/** Intervals that learn from each target as it arrives. */
export interface OnlineIntervalPredictor extends OnlineState {
  /** Each row's interval at the present level. */
  predict(data: Predictions): Interval[];
  /**
   * Takes the true values of rows that were predicted.
   *
   * @param intervals - What `predict` returned for them. Needed only if another update came in between.
   */
  update(data: Predictions, targets: ColumnInput, intervals?: readonly (readonly number[])[]): void;
  /** Plain data for `JSON.stringify` and {@link loadOnlineIntervalPredictor}. */
  toJSON(): Stored;
}

function checkShown(intervals: unknown, rows: number): void {
  const isInterval = (pair: unknown): boolean =>
    Array.isArray(pair) &&
    pair.length === 2 &&
    pair.every((end) => typeof end === 'number') &&
    pair[0] <= pair[1];
  if (!Array.isArray(intervals) || !Array.from(intervals).every(isInterval))
    throw new UqError(
      'INVALID_INPUT',
      'intervals is not a list of [low, high]. Give what predict returned for these rows.',
    );
  checkOnePerRow('intervals', intervals.length, rows);
}

function fromLevel(calibration: Calibration, level: AdaptiveLevel): OnlineIntervalPredictor {
  const { method, asymmetric, groups, delta } = calibration;
  if (method === 'cv+' || asymmetric || groups || delta || isWeighted(calibration)) {
    throw new UqError(
      'INVALID_OPTION',
      'An online predictor moves one calibrated threshold. Calibrate without folds, asymmetric, groups, weights and delta.',
    );
  }
  function predict(data: Predictions): Interval[] {
    const threshold = level.threshold();
    return asIntervals(widen(readQuery(calibration, data), threshold, threshold));
  }
  return level.withState<Omit<OnlineIntervalPredictor, keyof OnlineState>>({
    predict,
    update(data, targets, intervals = predict(data)) {
      const outputs = readQuery(calibration, data);
      const truth = readFinite(targets, 'targets', outputs.rows);
      checkShown(intervals, outputs.rows);
      for (const [i, score] of scoreTargets(outputs, truth, 'both').entries())
        level.update(score, truth[i] < intervals[i][0] || truth[i] > intervals[i][1]);
    },
    toJSON: () =>
      store('online-interval-predictor', { ...level.fields(), predictor: storeCalibration(calibration) }),
  });
}

/**
 * Adaptive conformal inference (Gibbs and Candès, 2021), for time series. After each target the level moves by
 * stepSize · (alpha − miss). Whatever the series does, after T targets, one at a time, the miss rate is at most
 * alpha + (alpha + stepSize) / (stepSize · T).
 */
export function createOnlineIntervalPredictor(
  predictor: IntervalPredictor,
  options: AdaptationOptions = {},
): OnlineIntervalPredictor {
  checkKeys('options', options, ['stepSize', 'window']);
  const calibration = restoreCalibration(predictor?.toJSON?.());
  return fromLevel(calibration, new AdaptiveLevel(calibration, options));
}

/** The online predictor that `JSON.stringify` stored, at the point where it was. */
export function loadOnlineIntervalPredictor(json: unknown): OnlineIntervalPredictor {
  return restore('online-interval-predictor', json, (stored) => {
    const calibration = restoreCalibration(stored.predictor);
    return fromLevel(calibration, AdaptiveLevel.restore(calibration, stored));
  });
}
