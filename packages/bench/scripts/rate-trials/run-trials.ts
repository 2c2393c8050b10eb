import { parseArgs } from 'node:util';
import type { BackendName } from '@uq/tensor-utils/backend';
import { guessSeconds } from '../../src/runs/estimate.ts';
import type { Job } from '../../src/runs/experiment.ts';
import { LocalRunner } from '../../src/runs/local-runner.ts';
import { openResults, type Results } from '../../src/runs/results.ts';
import { runJobs } from '../../src/runs/run-jobs.ts';

/** The command line of a script that runs trials. With `--max-steps`, it only shows that they run. */
export const { values: flags, positionals } = parseArgs({
  options: {
    data: { type: 'string' },
    out: { type: 'string', default: 'bench-output' },
    backend: { type: 'string', default: 'auto' },
    'max-steps': { type: 'string' },
  },
  allowPositionals: true,
});

/** Runs those of the jobs that the output folder lacks. Several processes can share that folder. */
export async function runTrials(jobs: readonly Job[]): Promise<Results> {
  const assignment = {
    profile: 'cpu',
    dataDir: flags.data,
    outDir: flags.out,
    backend: flags.backend as BackendName,
    maxSteps: Number(flags['max-steps']) || undefined,
  } as const;
  const results = await openResults(jobs, assignment);
  const runners = [new LocalRunner(results, assignment)];
  await runJobs(results.pending(), { results, runners, log: process.stderr, estimate: guessSeconds });
  return results;
}
