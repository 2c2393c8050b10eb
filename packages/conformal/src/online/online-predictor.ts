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
import { type Calibration, isMarginal } from '../predictor/calibration.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { type LoadOptions, restoreCalibration, storeCalibration } from '../predictor/stored-calibration.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import { restore, type Stored, store } from '../storage/stored.ts';
import { type AdaptationOptions, AdaptiveLevel, type OnlineState } from './adaptive-level.ts';

/** How an online predictor adapts. Where the predictor has a function of yours, give it again. */
export interface OnlineOptions extends AdaptationOptions, LoadOptions {}

/** A predictor that learns from each label as it arrives. */
export interface OnlinePredictor<Name extends Label = number> extends OnlineState {
  /** Each row's set at the present level, most likely class first. */
  predict(outputs: ModelOutputs): Name[][];
  /**
   * Takes the true classes of rows that were predicted.
   *
   * @param sets - What `predict` returned for them. Needed only if another update came in between.
   */
  update(outputs: ModelOutputs, labels: LabelsInput, sets?: readonly (readonly Name[])[]): void;
  /** Plain data for `JSON.stringify` and {@link loadOnlinePredictor}. */
  toJSON(): Stored;
}

function fromLevel<Name extends Label>(
  calibration: Calibration,
  level: AdaptiveLevel,
): OnlinePredictor<Name> {
  if (!isMarginal(calibration) || calibration.score.method === 'base' || calibration.delta) {
    throw new UqError(
      'INVALID_OPTION',
      `An online predictor moves one calibrated threshold. Calibrate without conditionOn, groups, weights, delta and 'base'.`,
    );
  }
  const { format, score, allowEmpty } = calibration;
  function predict(input: ModelOutputs): Name[][] {
    const thresholds = { largest: level.threshold() };
    return predictSets({ score, allowEmpty, thresholds: () => thresholds }, readQuery(calibration, input));
  }
  return level.withState<Omit<OnlinePredictor<Name>, keyof OnlineState>>({
    predict,
    update(input, labels, sets = predict(input)) {
      const { outputs } = readQuery(calibration, input);
      const truth = readClassLabels(labels, outputs);
      if (!Array.isArray(sets) || !sets.every(Array.isArray)) {
        throw new UqError(
          'INVALID_INPUT',
          'sets is not a list of sets. Give what predict returned for these rows.',
        );
      }
      checkOnePerRow('sets', sets.length, outputs.rows);
      const scores = scoreLabels(outputs, truth, score);
      for (const [i, name] of nameSet<Name>(Array.from(truth), format).entries()) {
        level.update(scores[i], !sets[i].includes(name), allowEmpty);
      }
    },
    toJSON: () => store('online-predictor', { ...level.fields(), predictor: storeCalibration(calibration) }),
  });
}

/**
 * Adaptive conformal inference (Gibbs and Candès, 2021). After each label the level moves by
 * stepSize · (alpha − miss). Whatever the stream does, after T labels, one at a time, the miss rate is within
 * (max(alpha, 1 − alpha) + stepSize) / (stepSize · T) of alpha.
 */
export function createOnlinePredictor<Name extends Label>(
  predictor: Predictor<Name>,
  options: OnlineOptions = {},
): OnlinePredictor<Name> {
  checkKeys('options', options, ['stepSize', 'window', 'method', 'utility']);
  const { method, utility } = options;
  const calibration = restoreCalibration(predictor?.toJSON?.(), { method, utility });
  return fromLevel(calibration, new AdaptiveLevel(calibration, options));
}

/** The online predictor that `JSON.stringify` stored, at the point where it was. */
export function loadOnlinePredictor<Name extends Label = Label>(
  json: unknown,
  options: LoadOptions = {},
): OnlinePredictor<Name> {
  const stored = restore('online-predictor', json, (fields) => fields);
  const calibration = restoreCalibration(stored.predictor, options);
  return restore('online-predictor', stored, () =>
    fromLevel(calibration, AdaptiveLevel.restore(calibration, stored)),
  );
}
