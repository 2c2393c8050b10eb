import { accuracy } from '@uq/tensor-utils/metrics';
import type { Inputs } from '@uq/tensor-utils/train';
import type { Job } from '../../src/runs/experiment.ts';
import type { JsonObject, Run, RunOutput } from '../../src/runs/run.ts';
import type { Model } from '../../src/suites/shared/model.ts';
import type { RateGrid } from '../../src/suites/shared/rates.ts';

/** The seed of the trials, which no table uses. */
export const TRIAL_SEED = 100;

/** The share of the training rows that a trial validates on, where the protocol has no validation rows of its own. */
export const TRIAL_SHARE = 0.1;

/** An entry of `rates.json`, with its trials by rate. */
export type Entry = [name: string, trials: Record<string, Job>];

/** A table's run at each rate, under an experiment that has the same data and costs, but the name and code of a trial. */
export function trialsOf<Settings extends JsonObject>(
  grid: RateGrid,
  { run, experiment }: Job,
  define: (like: Omit<Job['experiment'], 'execute'>) => (run: Omit<Run<Settings>, 'experiment'>) => Job,
): Record<string, Job> {
  const { experiment: _, settings, ...rest } = run;
  const declare = define(experiment);
  const at = (learningRate: number): JsonObject => ({
    ...settings,
    training: { ...(settings.training as JsonObject), learningRate },
  });
  return Object.fromEntries(grid.map((rate) => [rate, declare({ ...rest, settings: at(rate) as Settings })]));
}

/** All that a trial reports: the accuracy on these rows. */
export async function trialOutput(
  model: Pick<Model, 'predict'>,
  inputs: Inputs,
  labels: ArrayLike<number>,
): Promise<RunOutput<null>> {
  const { probabilities } = await model.predict(inputs);
  return { metrics: { accuracy: 100 * accuracy(probabilities, labels) }, details: null };
}
