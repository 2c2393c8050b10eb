import { valuesAt } from '../../src/arrays/values-at.ts';
import { BASELINES } from '../../src/suites/erelifm/baselines/index.ts';
import { CLEAN_ONLY, OURS, PLAIN } from '../../src/suites/erelifm/protocol/methods.ts';
import type { Setup } from '../../src/suites/erelifm/protocol/setups.ts';
import type { Recipe, Task } from '../../src/suites/erelifm/runs/settings.ts';
import { knownPlaces } from '../../src/suites/erelifm/runs/task-data.ts';
import { defineTaskExperiment } from '../../src/suites/erelifm/runs/task-experiment.ts';
import { planDomain, rateEntry, taskRun } from '../../src/suites/erelifm/tables/cells.ts';
import { type Entry, TRIAL_SEED, trialOutput, trialsOf } from './trials.ts';

const ROWS = [PLAIN, CLEAN_ONLY, OURS, ...Object.values(BASELINES).map(({ rows }) => Object.keys(rows)[0])];

/**
 * The trials of each method with each domain held out, under 50% symmetric noise. They are judged on the source
 * validation rows of known classes, by their true labels.
 */
export function setupTrials(setup: Setup): Entry[] {
  const { rates } = setup.scale;
  return Object.keys(setup.targets).flatMap((heading) =>
    ROWS.flatMap((row): Entry[] => {
      const setting = { setup, heading, noise: '50% sym' } as const;
      const planned = planDomain(row, setting);
      if (!rates || typeof planned === 'string') return [];
      const [{ run, experiment }] = planned.jobs;
      const trials = trialsOf(rates, { run: { ...run, seed: TRIAL_SEED }, experiment }, (like) =>
        defineTaskExperiment<Recipe & { task: Task }>({
          ...like,
          name: 'open-set-trial',
          async execute(trial, context) {
            const { trainMethod } = await import('../../src/suites/erelifm/runs/train-method.ts');
            const { model } = await trainMethod(trial, context);
            const { inputs, labels } = context.data.validation;
            const places = knownPlaces(context.data.validation);
            return trialOutput(model, await inputs(places), valuesAt(labels, places));
          },
        }),
      );
      return [[rateEntry(taskRun(setting, TRIAL_SEED), run.method), trials]];
    }),
  );
}
