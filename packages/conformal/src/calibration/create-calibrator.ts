import {
  type Appearance,
  appearanceOf,
  type Label,
  type OutputFormat,
  type Outputs,
  UqError,
} from '@uq/tensor-utils';
import { minimumRows, tooFewRows } from '../guarantee/level.ts';
import { formatOf } from '../input/outputs.ts';
import { createPredictor } from '../predictor/create-predictor.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import { assemble, calibrateSample } from './calibrate.ts';
import { type CalibrateOptions, matchPlan, needsTuning, readPlan } from './plan.ts';
import { type CalibrationData, readSample, type Sample } from './sample.ts';

/** Calibration that is fed in batches. */
export interface Calibrator<Name extends Label = number> {
  /** Takes a batch, which the caller may then overwrite. A batch that is refused leaves nothing behind. */
  add(batch: CalibrationData): void;
  /** The predictor that `calibrate` gives for all rows so far. More batches may follow. */
  finish(): Predictor<Name>;
}

/**
 * Calibrates on batches, such as a data loader's, with the options of `calibrate`. It keeps one score for each row; only
 * where something is to be fitted, tuned, picked, clustered or corrected for label noise does it keep a copy of the outputs.
 *
 * @example
 * ```js
 * import { createCalibrator } from '@uq/conformal';
 * const calibrator = createCalibrator({ alpha: 0.25 });
 * for (const gap of [1, 2]) calibrator.add({ logits: [[gap, -1], [-1, gap]], labels: [0, 1] });
 * console.log(calibrator.finish().predict([[4, -1]])); // [[0]]
 * ```
 */
export function createCalibrator<Name extends Label = number>(
  options: CalibrateOptions<Name> = {},
): Calibrator<Name> {
  let plan = readPlan(options);
  const keepsOutputs = needsTuning(plan) || plan.labelNoise !== undefined;
  const batches: Omit<Sample, 'outputs'>[] = [];
  const scores: number[] = [];
  const copies: (Float32Array | Float64Array)[] = [];
  let format: (OutputFormat & Pick<Outputs, 'named'>) | undefined;
  let appearance: Appearance = 'unknown';
  return {
    add(batch) {
      const sample = readSample(batch, format ?? { classes: plan.classes });
      const { outputs, ...others } = sample;
      if (outputs.rows === 0) return;
      const matched = matchPlan(plan, sample);
      const odd =
        format && (['groups', 'weights'] as const).find((name) => !sample[name] !== !batches[0][name]);
      if (odd)
        throw new UqError('INVALID_INPUT', `Only some batches have ${odd}. Give them in all, or in none.`);
      for (const score of scoreLabels(outputs, sample.labels, matched.score)) scores.push(score);
      const Copy = outputs.float32 ? Float32Array : Float64Array;
      if (keepsOutputs) for (let i = 0; i < outputs.rows; i++) copies.push(new Copy(outputs.row(i)));
      batches.push(others);
      plan = matched;
      format = { ...formatOf(outputs), named: outputs.named };
      appearance = appearanceOf(outputs, appearance);
    },
    finish() {
      if (!format) throw tooFewRows(0, minimumRows(plan.alpha, plan.delta), plan);
      const rows = {
        labels: Int32Array.from(batches.flatMap(({ labels }) => [...labels])),
        groups: batches[0].groups && batches.flatMap(({ groups = [] }) => groups),
        weights: batches[0].weights && Float64Array.from(batches.flatMap(({ weights = [] }) => [...weights])),
      };
      const source = { format: formatOf(format), appearance, tuningRows: 0 };
      if (!keepsOutputs) return createPredictor(assemble(plan, { ...rows, scores }, source));
      const float32 = copies.every((copy) => copy instanceof Float32Array);
      const outputs = { ...format, rows: copies.length, float32, row: (i: number) => copies[i] };
      return createPredictor(calibrateSample({ ...rows, outputs }, plan));
    },
  };
}
