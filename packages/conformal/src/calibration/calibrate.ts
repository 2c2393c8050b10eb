import type { Label } from '@uq/tensor-utils';
import type { ClassName } from '../input/outputs.ts';
import { createPredictor } from '../predictor/create-predictor.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { calibrateSample } from './calibrate-sample.ts';
import type { CalibrateOptions } from './options.ts';
import { matchPlan, readPlan } from './plan.ts';
import { type CalibrationData, readSample } from './sample.ts';

/**
 * Split conformal prediction: a predictor whose sets hold the true class with probability at least 1 − alpha, for new
 * rows that come from the same source as these (ECP, Theorem 4).
 *
 * @param data - A model's `logits` or `probabilities`, `[rows, classes]` or with class names, and the `labels` of those rows.
 */
export function calibrate<Name extends Label = never, Input = unknown>(
  data: CalibrationData<Input>,
  options: CalibrateOptions<Name> = {},
): Predictor<ClassName<Name, Input>> {
  const plan = readPlan(options);
  const sample = readSample(data, { classes: plan.classes });
  return createPredictor(calibrateSample(sample, matchPlan(plan, sample)));
}
