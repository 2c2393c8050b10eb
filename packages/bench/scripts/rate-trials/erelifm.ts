import { evaluateOpenSet } from '@uq/osdg-nl/labels';
import type { Prediction } from '@uq/tensor-utils/train';
import { defineExperiment, type Job } from '../../src/runs/experiment.ts';
import { BASELINES } from '../../src/suites/erelifm/baselines/index.ts';
import { CLEAN_ONLY, OURS, PLAIN } from '../../src/suites/erelifm/protocol/methods.ts';
import type { Setup } from '../../src/suites/erelifm/protocol/setups.ts';
import type { Recipe, Task } from '../../src/suites/erelifm/runs/settings.ts';
import { planRow, rateEntry, type Setting, taskRun } from '../../src/suites/erelifm/tables/cells.ts';
import { type Entry, TRIAL_SEED, trialsOf } from './trials.ts';

const ROWS = [PLAIN, CLEAN_ONLY, OURS, ...Object.values(BASELINES).map(({ rows }) => Object.keys(rows)[0])];

/** A table's experiment as a trial, which is judged on the source domains' validation rows, by their true labels. */
export function defineTrial(like: Omit<Job['experiment'], 'execute'>) {
  return defineExperiment<Recipe & { task: Task }>({
    ...like,
    name: 'open-set-validation',
    async execute(trial, context) {
      const { trainMethod } = await import('../../src/suites/erelifm/runs/train-method.ts');
      const { model, data } = await trainMethod(trial, context);
      const { inputs, labels } = data.validation;
      const { predicted, uncertainty } = (await model.predict(await inputs())) as Prediction<string>;
      const rows = { predicted, labels, uncertainty: uncertainty.unknown ?? uncertainty.maxProbability };
      const { accuracy, oscr } = evaluateOpenSet({ validation: rows, test: rows });
      return { metrics: { accuracy: 100 * accuracy, oscr: 100 * oscr }, details: null };
    },
  });
}

/** A row's run in a setting under the trials' seed, as a list that is empty where it has none. */
export function trialRun(row: string, setting: Setting): Job[] {
  const planned = planRow(row, setting);
  return typeof planned === 'string' ? [] : [{ ...planned[0], run: { ...planned[0].run, seed: TRIAL_SEED } }];
}

/** The trials of each method with each domain held out. A rate is judged by its mean over the symmetric noises. */
export function setupTrials(setup: Setup): Entry[] {
  const { rates } = setup.scale;
  return Object.keys(setup.targets).flatMap((heading) =>
    ROWS.flatMap((row): Entry[] => {
      const settings = (['20% sym', '50% sym', '80% sym'] as const).map((noise) => ({
        setup,
        heading,
        noise,
      }));
      const jobs = settings.flatMap((setting) => trialRun(row, setting));
      if (!rates || jobs.length === 0) return [];
      return [
        [rateEntry(taskRun(settings[0], TRIAL_SEED), jobs[0].run.method), trialsOf(rates, jobs, defineTrial)],
      ];
    }),
  );
}
