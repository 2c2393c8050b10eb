import { createPause } from '../../core/checks/pacing.ts';
import { deriveSeed } from '../../core/sampling/random.ts';
import type { Module } from '../../nn/base/module.ts';
import { pickRows } from '../data/pick-rows.ts';
import type { ColumnScaler } from '../embeddings/column-scaler.ts';
import type { HeadStart } from '../embeddings/head-start.ts';
import { fitLinearProbe, type LinearProbe } from '../embeddings/linear-probe.ts';
import { refiningOptions, restoreCalibration, scratchOptions } from '../embeddings/refine.ts';
import type { TrainOptions } from '../loop/options.ts';
import type { TrainingResult } from '../loop/train.ts';
import type { Predictor } from './predictor.ts';
import type { TrainingSet } from './training-set.ts';

type Model = Pick<Predictor<Module, string>, 'classes' | 'seed' | 'network' | 'embed' | 'outputs'>;

/** The probe is fitted on at most so many values, 128 MB of them. The loop then trains on every row. */
const PROBE_VALUES = 2 ** 25;
/** The rows whose logits are compared before and after training. */
const COMPARED_ROWS = 512;

/** The regression on the model's scaled rows. */
export async function fitProbe(
  model: Model,
  scaler: ColumnScaler,
  data: TrainingSet,
  signal: AbortSignal | undefined,
): Promise<LinearProbe> {
  const { classes, seed } = model;
  const spreads = await scaler.spreads();
  const rows = data.draw(PROBE_VALUES / Math.max(spreads.length, classes), deriveSeed(seed, 'probe'));
  const features = await model.embed(pickRows(data.inputs, rows), { signal });
  const labels = rows.map((row) => data.labels[row]);
  return fitLinearProbe(
    { features, labels, classes },
    spreads,
    createPause(signal, 'the logistic regression'),
  );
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
  if (!start) return run(scratchOptions(given, data.rows));
  if (given.learningRate !== undefined || given.optimizer !== undefined) return run({});
  const compared = pickRows(data.inputs, data.draw(COMPARED_ROWS, model.seed));
  const logits = async () => (await model.outputs(compared)).logits;
  const before = await logits();
  const result = await run(await refiningOptions(model.network, start, data.rows, given));
  restoreCalibration(start, before, await logits());
  return result;
}
