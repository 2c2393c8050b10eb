import {
  type Appearance,
  appearanceOf,
  type Label,
  type OutputFormat,
  type Outputs,
  UqError,
} from '@uq/tensor-utils';
import { checkValues } from '../engine/row.ts';
import { minimumRows, tooFewRows } from '../guarantee/level.ts';
import { formatOf } from '../input/outputs.ts';
import { createPredictor } from '../predictor/create-predictor.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import { assemble, calibrateSample } from './calibrate.ts';
import { type CalibrateOptions, matchPlan, needsTuning, readPlan } from './plan.ts';
import { type CalibrationData, readSample } from './sample.ts';

/** Calibration that is fed in batches. */
export interface Calibrator<Name extends Label = number> {
  /** How many rows have been added. */
  readonly rows: number;
  /** Takes a batch, which the caller may then overwrite. A batch that is refused leaves nothing behind. */
  add(batch: CalibrationData): void;
  /** The predictor that `calibrate` gives for all rows so far. More batches may follow. */
  finish(): Predictor<Name>;
}

function copyRows(outputs: Outputs): (Float32Array | Float64Array)[] {
  checkValues(outputs);
  const Copy = outputs.float32 ? Float32Array : Float64Array;
  return Array.from({ length: outputs.rows }, (_, i) => new Copy(outputs.row(i)));
}

/**
 * Calibrates on batches, such as a data loader's. It keeps one score for each row; only where something is to be
 * fitted, tuned, picked, clustered or corrected for label noise does it keep a copy of the outputs.
 */
export function createCalibrator<Name extends Label = number>(
  options: CalibrateOptions<Name> = {},
): Calibrator<Name> {
  let plan = readPlan(options);
  const keepsOutputs = needsTuning(plan) || plan.labelNoise !== undefined;
  const labels: number[] = [];
  const known = { groups: [] as string[], weights: [] as number[] };
  const scores: number[] = [];
  const copies: (Float32Array | Float64Array)[] = [];
  let format: OutputFormat | undefined;
  let named: Outputs['named'];
  let appearance: Appearance = 'unknown';
  return {
    get rows() {
      return labels.length;
    },
    add(batch) {
      const sample = readSample(batch, format ?? { classes: plan.classes });
      const { outputs } = sample;
      if (outputs.rows === 0) return;
      const matched = matchPlan(plan, sample);
      const odd = (['groups', 'weights'] as const).find((name) => !sample[name] !== !known[name].length);
      if (format && odd) {
        throw new UqError(
          'INVALID_INPUT',
          `Only some batches have ${odd}. Give them in every batch, or in none.`,
        );
      }
      if (keepsOutputs) for (const copy of copyRows(outputs)) copies.push(copy);
      else for (const score of scoreLabels(outputs, sample.labels, matched.score)) scores.push(score);
      for (const label of sample.labels) labels.push(label);
      for (const group of sample.groups ?? []) known.groups.push(group);
      for (const weight of sample.weights ?? []) known.weights.push(weight);
      plan = matched;
      format = formatOf(outputs);
      named = outputs.named;
      appearance = appearanceOf(outputs, appearance);
    },
    finish() {
      if (!format) throw tooFewRows(0, minimumRows(plan.alpha, plan.delta), plan);
      const rows = {
        labels: Int32Array.from(labels),
        groups: known.groups.length > 0 ? known.groups : undefined,
        weights: known.weights.length > 0 ? Float64Array.from(known.weights) : undefined,
      };
      if (!keepsOutputs) {
        return createPredictor(assemble(plan, { ...rows, scores }, { format, appearance, tuningRows: 0 }));
      }
      const float32 = copies.every((copy) => copy instanceof Float32Array);
      const outputs = { ...format, named, rows: copies.length, float32, row: (i: number) => copies[i] };
      return createPredictor(calibrateSample({ ...rows, outputs }, plan));
    },
  };
}
