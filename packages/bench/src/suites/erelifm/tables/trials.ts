import type { Job } from '../../../runs/experiment.ts';
import { TRIAL_SEED, trialsOf } from '../../shared/rates.ts';
import { BASELINES } from '../baselines/index.ts';
import { CLEAN_ONLY, methodOf, OURS, PLAIN } from '../protocol/methods.ts';
import type { Setup } from '../protocol/setups.ts';
import { trialJob } from '../runs/open-set-experiment.ts';
import { methodRun, rateEntry, taskRun } from './cells.ts';

const ROWS = [PLAIN, CLEAN_ONLY, OURS, ...Object.values(BASELINES).map(({ rows }) => Object.keys(rows)[0])];
const NOISE = '50% sym';

/** The trials of each method's learning rates with each domain held out, under 50% symmetric noise, as entries. */
export function setupTrials(setup: Setup): [string, Record<string, Job>][] {
  const { scale, targets } = setup;
  return Object.keys(targets).flatMap((heading) =>
    ROWS.flatMap((row): [string, Record<string, Job>][] => {
      const [run, chosen] = [taskRun({ setup, heading, noise: NOISE }, TRIAL_SEED), methodOf(row, scale)];
      if (!scale.rates || !chosen || typeof setup.seeds(row, NOISE) === 'string') return [];
      const trial = (rate: number) => trialJob(methodRun(chosen, run, scale, rate));
      return [[rateEntry(run, chosen.method), trialsOf(scale.rates, trial)]];
    }),
  );
}
