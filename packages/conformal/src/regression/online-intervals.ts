import { checkKeys, checkOnePerRow, UqError } from '@uq/tensor-utils';
import {
  type AdaptationOptions,
  type AdaptivePredictor,
  adaptivePredictor,
  firstFields,
} from '../online/adaptive-predictor.ts';
import { restore, type Stored, store } from '../storage/stored.ts';
import { readQuery } from './answers.ts';
import { asIntervals, type Interval, scoreTargets, widen } from './bounds.ts';
import { type Calibration, restoreCalibration, storeCalibration } from './calibration.ts';
import { type ColumnInput, type Predictions, readFinite } from './data.ts';
import type { IntervalPredictor } from './interval-predictor.ts';

/** Intervals that learn from each target as it arrives. */
export type OnlineIntervalPredictor = AdaptivePredictor<Predictions, ColumnInput, Interval>;

const isInterval = (pair: unknown): boolean =>
  Array.isArray(pair) && pair.map((end) => typeof end).join() === 'number,number' && pair[0] <= pair[1];

function fromFields(calibration: Calibration, fields: Record<string, unknown>): OnlineIntervalPredictor {
  return adaptivePredictor<Predictions, ColumnInput, Interval>(calibration, fields, {
    unsupported: { folds: calibration.method === 'cv+', asymmetric: calibration.asymmetric },
    answer: (data, margin) => asIntervals(widen(readQuery(calibration, data), margin)),
    judge(data, targets, intervals) {
      const outputs = readQuery(calibration, data);
      const truth = readFinite(targets, 'targets', outputs.rows);
      if (!Array.isArray(intervals) || !Array.from(intervals).every(isInterval))
        throw new UqError(
          'INVALID_INPUT',
          'intervals is not a list of [low, high]. Give what predict returned.',
        );
      checkOnePerRow('intervals', intervals.length, outputs.rows);
      const scores = scoreTargets(outputs, truth, 'both');
      return intervals.map(([low, high], i) => [scores[i], truth[i] < low || truth[i] > high]);
    },
    store: (state) =>
      store('online-interval-predictor', { ...state, predictor: storeCalibration(calibration) }),
  });
}

/**
 * Adaptive conformal inference ([Gibbs and Candès, 2021](https://arxiv.org/abs/2106.00170)), for time series. After each
 * target the level moves by stepSize · (alpha − miss). Whatever the series does, after T targets, one at a time, the miss
 * rate is at most alpha + (alpha + stepSize) / (stepSize · T).
 *
 * @example
 * ```js
 * import { calibrateIntervals, createOnlineIntervalPredictor } from '@uq/conformal/regression';
 * const fixed = calibrateIntervals({ predictions: [12, 30, 25], targets: [13, 27, 25] }, { alpha: 0.25 });
 * const online = createOnlineIntervalPredictor(fixed, { stepSize: 0.005, window: 1000 });
 * online.update({ predictions: [20] }, [26]); // Its interval was [17, 23], so this is a miss.
 * console.log(online.predict({ predictions: [20] })); // [[14, 26]]
 * ```
 */
export function createOnlineIntervalPredictor(
  predictor: IntervalPredictor,
  options: AdaptationOptions = {},
): OnlineIntervalPredictor {
  checkKeys('options', options, ['stepSize', 'window']);
  const calibration = restoreCalibration(predictor?.toJSON?.());
  return fromFields(calibration, firstFields(calibration.alpha, options));
}

/** The online predictor that `JSON.stringify` stored, at the point where it was. */
export function loadOnlineIntervalPredictor(json: unknown): OnlineIntervalPredictor {
  const read = (stored: Stored) => fromFields(restoreCalibration(stored.predictor), stored);
  return restore('online-interval-predictor', json, read);
}
