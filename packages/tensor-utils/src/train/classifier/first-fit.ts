import { createPause } from '../../core/checks/pacing.ts';
import { deriveSeed } from '../../core/sampling/random.ts';
import type { Module } from '../../nn/base/module.ts';
import { fitLinearProbe } from '../../regression/linear-probe.ts';
import { pickRows } from '../data/rows.ts';
import type { ColumnScaler } from '../embeddings/column-scaler.ts';
import { type HeadStart, typicalSize } from '../embeddings/head-start.ts';
import { readPlan, type TrainOptions } from '../loop/options.ts';
import type { TrainingResult } from '../loop/train.ts';
import type { Predictor } from './predictor.ts';
import type { TrainingSet } from './training-set.ts';

type Model = Pick<Predictor<Module, string>, 'classes' | 'seed' | 'network' | 'embed' | 'outputs'>;

/** The probe is fitted on at most so many values, 128 MB of them. The loop then trains on every row. */
const PROBE_VALUES = 2 ** 25;
/** The rows whose logits are compared before and after training. */
const COMPARED_ROWS = 512;
const BATCH_SIZE = 128;
const LEAST_STEPS = 64;
/** For a head that the probe cannot start. */
const LEAST_STEPS_FROM_SCRATCH = 1000;
/** For the parameters that the probe says nothing of. */
const LEARNING_RATE = 0.001;
/** Over the whole run, a parameter that the probe set moves by about this share of its typical size at most. */
const DRIFT = 0.1;

/** The regression on the model's scaled rows. */
export async function fitProbe(model: Model, scaler: ColumnScaler, data: TrainingSet, signal?: AbortSignal) {
  const { classes, seed } = model;
  const spreads = await scaler.spreads();
  const rows = data.draw(PROBE_VALUES / Math.max(spreads.length, classes), deriveSeed(seed, 'probe'));
  const features = await model.embed(pickRows(data.inputs, rows), { signal });
  const labels = rows.map((row) => data.labels[row]);
  const pause = createPause(signal, 'the logistic regression');
  return fitLinearProbe({ features, labels, classes }, spreads, pause);
}

/**
 * What the run that starts from the probe adds to the caller's options: one pass over the rows, or more if they are few.
 * The probe's weights are as large as held-out rows bear, and the loss has no penalty, so their rate is kept low.
 */
async function refiningOptions(
  network: Module,
  { parameters }: HeadStart,
  rows: number,
  given: TrainOptions,
): Promise<TrainOptions> {
  const { batchSize = BATCH_SIZE, schedule = 'cosine' } = given;
  const plan = readPlan({ ...given, batchSize }, rows);
  const steps = (given.epochs ?? given.steps) ? plan.steps : Math.max(LEAST_STEPS, plan.stepsPerEpoch);
  const factors = new Map<string, number>();
  for (const [path, parameter] of network.parameters()) {
    if (!parameters.includes(parameter)) continue;
    const size = typicalSize(await parameter.variable.data<'float32'>());
    // Adam moves a value by about its rate at most, and the cosine halves the mean rate.
    factors.set(path, (2 * DRIFT * size) / steps / LEARNING_RATE);
  }
  const optimizer = { name: 'adam', rateFactor: (path: string) => factors.get(path) ?? 1 } as const;
  return { epochs: undefined, steps, batchSize, optimizer, learningRate: LEARNING_RATE, schedule };
}

/** The mean of all logits, and their root mean square about each row's own mean. */
function measure(logits: readonly Float32Array[]): { level: number; spread: number } {
  let [level, squares] = [0, 0];
  for (const row of logits) {
    const mean = row.reduce((sum, logit) => sum + logit) / row.length;
    level += mean / logits.length;
    for (const logit of row) squares += (logit - mean) ** 2;
  }
  return { level, spread: Math.sqrt(squares / logits.length) };
}

/**
 * Trains a head for the first time, from the probe's weights if it has a `start`.
 *
 * @param run - The method's own training, with these options in place of the caller's.
 */
export async function trainFrom(
  model: Model,
  start: HeadStart | undefined,
  data: TrainingSet,
  given: TrainOptions,
  run: (chosen: TrainOptions) => Promise<TrainingResult>,
): Promise<TrainingResult> {
  if (!start) {
    // Ten epochs of a few rows are only a few steps.
    const steps = Math.max(LEAST_STEPS_FROM_SCRATCH, readPlan(given, data.rows).steps);
    return run((given.epochs ?? given.steps) ? {} : { steps });
  }
  if (given.learningRate !== undefined || given.optimizer !== undefined) return run({});
  const compared = pickRows(data.inputs, data.draw(COMPARED_ROWS, model.seed));
  const before = measure((await model.outputs(compared)).logits);
  const result = await run(await refiningOptions(model.network, start, data.rows, given));
  // The logits get back the level and the spread that the probe's calibration gave them.
  const after = measure((await model.outputs(compared)).logits);
  const gain = after.spread > 0 && before.spread > 0 ? before.spread / after.spread : 1;
  start.rescale(gain, before.level - gain * after.level);
  return result;
}
