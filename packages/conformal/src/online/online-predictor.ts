import {
  checkKeys,
  checkOnePerRow,
  type Label,
  type LabelsInput,
  type ModelOutputs,
  readClassLabels,
  UqError,
} from '@uq/tensor-utils';
import { nameSet, type OutputsInput } from '../input/outputs.ts';
import { type Calibration, isMarginal } from '../predictor/calibration.ts';
import { type LoadOptions, restoreCalibration } from '../predictor/load-predictor.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { readQuery } from '../predictor/query.ts';
import { predictSets } from '../predictor/sets.ts';
import { storeCalibration } from '../predictor/store-calibration.ts';
import { scoreLabels } from '../scores/open-scorer.ts';
import { restore, type Stored, store } from '../storage/stored.ts';
import { AdaptiveLevel } from './adaptive-level.ts';

/** How an online predictor adapts. Where the predictor has a function of yours, give it again. */
export interface OnlineOptions extends LoadOptions {
  /** How far one label moves the level. Larger follows drift sooner, with less steady sets. Default 0.005. */
  readonly stepSize?: number;
  /** How many of the latest labels' scores take the place of the calibration's. Default 1,000; 0 for none. */
  readonly window?: number;
}

/** A predictor that learns from each label as it arrives. */
export interface OnlinePredictor<Name extends Label = number> {
  /** The miss rate that it keeps to in the long run. */
  readonly alpha: number;
  /** The level that it asks for now. At 0 or below sets are full, and at 1 or above empty. */
  readonly currentAlpha: number;
  /** How many labels it has had. */
  readonly rows: number;
  /** How many of those labels its sets missed. */
  readonly misses: number;
  /** Each row's set at the present level, most likely class first. */
  predict(outputs: OutputsInput): Name[][];
  /** The same for outputs in any form, such as zero-shot results and `top_logprobs`. */
  predict(outputs: ModelOutputs): Name[][];
  /**
   * Takes the true classes of rows that were predicted.
   *
   * @param sets - What `predict` returned for them. Needed only if another update came in between.
   */
  update(outputs: OutputsInput, labels: LabelsInput, sets?: readonly (readonly Name[])[]): void;
  /** The same for outputs in any form, such as zero-shot results and `top_logprobs`. */
  update(outputs: ModelOutputs, labels: LabelsInput, sets?: readonly (readonly Name[])[]): void;
  /** Plain data for `JSON.stringify` and {@link loadOnlinePredictor}. */
  toJSON(): Stored;
}

/** The scores behind the one threshold that an online predictor moves. */
function onlyScores(calibration: Calibration): Float64Array {
  if (!isMarginal(calibration) || calibration.score.method === 'base' || calibration.delta) {
    throw new UqError(
      'INVALID_OPTION',
      `An online predictor moves one calibrated threshold. Calibrate without conditionOn, groups, weights, delta and 'base'.`,
    );
  }
  return calibration.tables[0][0].scores;
}

function fromState<Name extends Label>(
  calibration: Calibration,
  state: AdaptiveLevel,
): OnlinePredictor<Name> {
  const { alpha, format, score, allowEmpty } = calibration;
  function predict(input: ModelOutputs): Name[][] {
    const thresholds = { largest: state.threshold() };
    return predictSets({ score, allowEmpty, thresholds: () => thresholds }, readQuery(calibration, input));
  }
  return {
    alpha,
    get currentAlpha() {
      return state.currentAlpha;
    },
    get rows() {
      return state.rows;
    },
    get misses() {
      return state.misses;
    },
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
        state.update(scores[i], !sets[i].includes(name));
      }
    },
    toJSON: () =>
      store('online-predictor', {
        ...state.fields(),
        predictor: storeCalibration(calibration),
      }),
  };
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
  const { stepSize, window, ...functions } = options;
  const calibration = restoreCalibration(predictor?.toJSON?.(), functions);
  const { alpha, allowEmpty } = calibration;
  return fromState(
    calibration,
    new AdaptiveLevel(alpha, onlyScores(calibration), allowEmpty, { stepSize, window }),
  );
}

/** The online predictor that `JSON.stringify` stored, at the point where it was. */
export function loadOnlinePredictor<Name extends Label = Label>(
  json: unknown,
  options: LoadOptions = {},
): OnlinePredictor<Name> {
  const calibration = restoreCalibration(
    restore('online-predictor', json, (stored) => stored.predictor),
    options,
  );
  return restore('online-predictor', json, (stored) => {
    const { alpha, allowEmpty } = calibration;
    return fromState(calibration, AdaptiveLevel.restore(alpha, onlyScores(calibration), allowEmpty, stored));
  });
}
