import {
  checkKeys,
  checkOnePerRow,
  type Label,
  type LabelsInput,
  type ModelOutputs,
  readClassLabels,
  UqError,
} from '@uq/tensor-utils';
import { nameSet } from '../input/outputs.ts';
import { predictSets, readQuery } from '../predictor/answers.ts';
import type { Calibration } from '../predictor/calibration.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { type LoadOptions, restoreCalibration, storeCalibration } from '../predictor/stored-calibration.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import { restore, store } from '../storage/stored.ts';
import {
  type AdaptationOptions,
  type AdaptivePredictor,
  adaptivePredictor,
  firstFields,
} from './adaptive-predictor.ts';

/** How an online predictor adapts. Where the predictor has a function of yours, give it again. */
export interface OnlineOptions extends AdaptationOptions, LoadOptions {}

/** Sets that learn from each label as it arrives. */
export type OnlinePredictor<Name extends Label = number> = AdaptivePredictor<
  ModelOutputs,
  LabelsInput,
  Name[]
>;

function fromFields<Name extends Label>(calibration: Calibration, fields: Record<string, unknown>) {
  const { strata, score } = calibration;
  return adaptivePredictor<ModelOutputs, LabelsInput, Name[]>(calibration, fields, {
    unsupported: { conditionOn: strata, "method 'base'": score.method === 'base' },
    answer: (input, largest) =>
      predictSets({ ...calibration, thresholds: () => ({ largest }) }, readQuery(calibration, input)),
    judge(input, labels, sets) {
      const { outputs } = readQuery(calibration, input);
      const truth = readClassLabels(labels, outputs);
      if (!Array.isArray(sets) || !sets.every(Array.isArray))
        throw new UqError('INVALID_INPUT', 'sets is not a list of sets. Give what predict returned.');
      checkOnePerRow('sets', sets.length, outputs.rows);
      const scores = scoreLabels(outputs, truth, score);
      return nameSet<Name>(Array.from(truth), outputs).map((name, i) => [scores[i], !sets[i].includes(name)]);
    },
    store: (state) => store('online-predictor', { ...state, predictor: storeCalibration(calibration) }),
  });
}

/**
 * Adaptive conformal inference ([Gibbs and Candès, 2021](https://arxiv.org/abs/2106.00170)). After each label the level
 * moves by stepSize · (alpha − miss). Whatever the stream does, after T labels, one at a time, the miss rate is within
 * (max(alpha, 1 − alpha) + stepSize) / (stepSize · T) of alpha. With `allowEmpty: false` it can be lower.
 *
 * @example
 * ```js
 * import { calibrate, createOnlinePredictor } from '@uq/conformal';
 * const predictor = calibrate({ logits: [[2, -1], [-1, 3]], labels: [0, 1] }, { alpha: 0.4 });
 * const online = createOnlinePredictor(predictor, { stepSize: 0.005, window: 1000 });
 * online.update([[4, -1]], [1]); // Its set was [0], so this is a miss.
 * console.log(online.currentAlpha.toFixed(3)); // 0.397
 * ```
 */
export function createOnlinePredictor<Name extends Label>(
  predictor: Predictor<Name>,
  options: OnlineOptions = {},
): OnlinePredictor<Name> {
  checkKeys('options', options, ['stepSize', 'window', 'method', 'utility']);
  const { method, utility } = options;
  const calibration = restoreCalibration(predictor?.toJSON?.(), { method, utility });
  return fromFields(calibration, firstFields(calibration.alpha, options));
}

/** The online predictor that `JSON.stringify` stored, at the point where it was. */
export function loadOnlinePredictor<Name extends Label = Label>(
  json: unknown,
  options: LoadOptions = {},
): OnlinePredictor<Name> {
  const stored = restore('online-predictor', json, (fields) => fields);
  const calibration = restoreCalibration(stored.predictor, options);
  return restore('online-predictor', stored, () => fromFields(calibration, stored));
}
