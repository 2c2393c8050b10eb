import { appearanceOf, checkAreLogits, type Label } from '@uq/tensor-utils';
import { createTable } from '../guarantee/score-table.ts';
import { AS_PROBABILITIES, type ClassName, formatOf } from '../input/outputs.ts';
import { checkWeightsFit } from '../input/row-context.ts';
import type { Calibration } from '../predictor/calibration.ts';
import { createPredictor } from '../predictor/create-predictor.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import { correctForNoise } from './label-noise.ts';
import { type CalibrateOptions, matchPlan, needsTuning, type Plan, readPlan } from './plan.ts';
import { type CalibrationData, pickRows, readSample, type Sample } from './sample.ts';
import { clusterClasses, setAside, tuneScore } from './tune.ts';

/** Numbers the distinct values from 0, in the order in which they first occur. */
function numberDistinct<Value>(values: readonly Value[]): { indices: number[]; distinct: Value[] } {
  const distinct = [...new Set(values)];
  const numbers = new Map(distinct.map((value, index) => [value, index]));
  return { indices: values.map((value) => numbers.get(value) as number), distinct };
}

/** Sorts the true classes' scores into tables, for a plan that has nothing left to fit. */
export function assemble(
  { alpha, delta, allowEmpty, score, conditionOn, clusters }: Plan,
  rows: Omit<Sample, 'outputs'> & { scores: ArrayLike<number> },
  source: Pick<Calibration, 'format' | 'appearance' | 'tuningRows'>,
): Calibration {
  const { labels, scores, weights } = rows;
  const { appearance, format } = source;
  const size = { rows: labels.length + source.tuningRows, columns: format.columns };
  const remedy = appearance === 'probabilities' ? AS_PROBABILITIES : `use method 'lac'`;
  checkAreLogits(size, appearance, remedy, score.method === 'ecp');
  checkWeightsFit(weights, delta);
  const ofClass = conditionOn === 'class' ? Array.from({ length: format.classCount }, (_, k) => k) : clusters;
  const strata = Array.isArray(ofClass) ? numberDistinct(ofClass) : undefined;
  const groups = rows.groups && numberDistinct(rows.groups);
  const members = Array.from({ length: groups?.distinct.length || 1 }, () =>
    Array.from({ length: strata?.distinct.length ?? 1 }, (): number[] => []),
  );
  // Base has a fixed threshold, and needs no scores.
  for (let i = 0; i < labels.length && score.method !== 'base'; i++) {
    members[groups ? groups.indices[i] : 0][strata ? strata.indices[labels[i]] : 0].push(i);
  }
  const tables = members.map((ofGroup) => ofGroup.map((part) => createTable(scores, part, weights)));
  const parts = { strata: strata?.indices, alpha, delta, groups: groups?.distinct, tables };
  return { ...source, score, allowEmpty, ...parts };
}

/** The plan with nothing left to fit, and the rows that its tuning has not seen. */
function tune(sample: Sample, plan: Plan): [Plan, Sample] {
  // All rows are scored first, so that an error names the row as the caller counts it.
  scoreLabels(sample.outputs, sample.labels, plan.score);
  const [aside, rest] = setAside(sample.outputs.rows, plan).map((rows) => pickRows(sample, rows));
  const tuned = { ...plan, score: tuneScore(aside, plan, sample.outputs) };
  if (plan.fit.clusters) tuned.clusters = clusterClasses(aside, rest.outputs.rows, tuned);
  return [tuned, rest];
}

/** Calibrates on rows that are all at hand, after tuning on some of them if the plan asks for it. */
export function calibrateSample(sample: Sample, given: Plan): Calibration {
  const { outputs } = sample;
  const [plan, rest] = needsTuning(given) ? tune(sample, given) : [given, sample];
  const scores = scoreLabels(rest.outputs, rest.labels, plan.score);
  const tuningRows = outputs.rows - scores.length;
  const source = { format: formatOf(outputs), appearance: appearanceOf(outputs), tuningRows };
  const calibration = assemble(plan, { ...rest, scores }, source);
  return plan.labelNoise === undefined ? calibration : correctForNoise(calibration, rest, plan.labelNoise);
}

/**
 * Split conformal prediction: a predictor whose sets hold the true class with probability at least 1 − alpha, for new
 * rows from the same source as these ([Karimi and Samavi, 2024](https://proceedings.mlr.press/v230/karimi24a.html), Theorem 4).
 *
 * @param data - A model's `logits` or `probabilities`, `[rows, classes]` or with class names, and the `labels` of those rows.
 * @param options - The main ones are `alpha` (0.1), `method` (`'ecp'` for logits, `'lac'` for probabilities), `classes`,
 * `temperature` (1), `allowEmpty` (true), `conditionOn` and `delta`. {@link CalibrateOptions} has them all.
 *
 * @example
 * ```js
 * import { calibrate } from '@uq/conformal';
 * const labels = Array.from({ length: 300 }, (_, row) => row % 2);
 * const logits = labels.map((label, row) => [1, 2 * label + 1.5 * Math.sin(row)]);
 * const predictor = calibrate({ logits, labels }, { alpha: 0.1, classes: ['cat', 'dog'] });
 * console.log(predictor.predict([[1, 4], [1, 1.1]])); // [['dog'], ['dog', 'cat']]
 * ```
 */
export function calibrate<Name extends Label = never, Input = unknown>(
  data: CalibrationData<Input>,
  options: CalibrateOptions<Name> = {},
): Predictor<ClassName<Name, Input>> {
  const plan = readPlan(options);
  const sample = readSample(data, { classes: plan.classes });
  return createPredictor(calibrateSample(sample, matchPlan(plan, sample)));
}
