import type { Label, ModelOutputs, NamedRow, NumericOutputs, ScoredLabel } from '@uq/tensor-utils';
import { createPredictor } from '../predictor/create-predictor.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { calibrateSample } from './calibrate-sample.ts';
import type { CalibrateOptions } from './options.ts';
import { checkPlanFits, defaultMethod, readPlan } from './plan.ts';
import { type CalibrationData, readSample } from './sample.ts';

/**
 * Split conformal prediction: a predictor whose sets hold the true class with probability at least 1 − alpha, for new
 * rows that come from the same source as these (ECP, Theorem 4).
 *
 * @param data - A model's `logits` or `probabilities`, `[rows, classes]`, and the `labels` of those rows.
 */
export function calibrate<Name extends Label = number>(
  data: CalibrationData<NumericOutputs>,
  options?: CalibrateOptions<Name>,
): Predictor<Name>;
/** Calibrates on a pipeline's `{ label, score }` lists, which name the classes. */
export function calibrate(
  data: CalibrationData<readonly (readonly ScoredLabel[])[]>,
  options?: CalibrateOptions<string>,
): Predictor<string>;
/** Calibrates on outputs whose form is known only at run time. */
export function calibrate(data: CalibrationData, options?: CalibrateOptions): Predictor<Label>;
/** Calibrates on a zero-shot pipeline's results or a language model's `top_logprobs`, which name the classes. */
export function calibrate(
  data: CalibrationData<readonly NamedRow[]>,
  options?: CalibrateOptions<string>,
): Predictor<string>;
/** Calibrates on outputs in any form. */
export function calibrate(data: CalibrationData<ModelOutputs>, options?: CalibrateOptions): Predictor<Label>;
export function calibrate(
  data: CalibrationData<ModelOutputs>,
  options: CalibrateOptions = {},
): Predictor<Label> {
  const sample = readSample(data, { classes: readPlan(options, 'lac').classes });
  const plan = readPlan(options, defaultMethod(sample.outputs));
  checkPlanFits(plan, sample.outputs, sample);
  return createPredictor(calibrateSample(sample, plan));
}
