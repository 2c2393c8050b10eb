import type { Module } from '../../nn/base/module.ts';
import { readPlan, type TrainOptions } from '../loop/options.ts';
import { type HeadStart, typicalSize } from './head-start.ts';

const BATCH_SIZE = 128;
const LEAST_STEPS = 64;
/** For a head that the probe cannot start. */
const LEAST_STEPS_FROM_SCRATCH = 1000;
/** For the parameters that the probe says nothing of. */
const LEARNING_RATE = 0.001;
/** Over the whole run, a parameter that the probe set moves by about this share of its typical size at most. */
const DRIFT = 0.1;

function setsLength({ epochs, steps }: TrainOptions): boolean {
  return epochs !== undefined || steps !== undefined;
}

/** What a first run from random weights adds to the caller's options: ten epochs of a few rows are only a few steps. */
export function scratchOptions(given: TrainOptions, rows: number): TrainOptions {
  return setsLength(given) ? {} : { steps: Math.max(LEAST_STEPS_FROM_SCRATCH, readPlan(given, rows).steps) };
}

/**
 * What the run that starts from the probe adds to the caller's options: one pass over the rows, or more if they are few.
 * The probe's weights are as large as held-out rows bear, and the loss has no penalty, so their rate is kept low.
 */
export async function refiningOptions(
  network: Module,
  { parameters }: HeadStart,
  rows: number,
  given: TrainOptions,
): Promise<TrainOptions> {
  const { batchSize = BATCH_SIZE, schedule = 'cosine' } = given;
  const plan = readPlan({ ...given, batchSize }, rows);
  const steps = setsLength(given) ? plan.steps : Math.max(LEAST_STEPS, plan.stepsPerEpoch);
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

/** Gives the logits `after` training the level and spread that those of the same rows had `before` it. */
export function restoreCalibration(
  start: HeadStart,
  before: readonly Float32Array[],
  after: readonly Float32Array[],
): void {
  const [wanted, found] = [measure(before), measure(after)];
  const gain = found.spread > 0 && wanted.spread > 0 ? wanted.spread / found.spread : 1;
  start.rescale(gain, wanted.level - gain * found.level);
}
