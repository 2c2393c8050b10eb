import { counted } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import { guessSeconds } from '../../runs/estimate.ts';
import type { Job } from '../../runs/experiment.ts';
import { LocalRunner } from '../../runs/local-runner.ts';
import { withNeeds } from '../../runs/plan.ts';
import { openResults } from '../../runs/results.ts';
import { canonicalJson } from '../../runs/run.ts';
import { runJobs } from '../../runs/run-jobs.ts';
import { jobsIn, selectTables } from '../../tables/select-tables.ts';
import type { Suite } from '../../tables/suite.ts';
import { readManifest } from './manifest.ts';

/**
 * The life of one task of a job array. It plans its own jobs again, so that a result is stored under the data and
 * code that made it, even if those changed while it waited. It fails if a job is left without a result.
 */
export async function runTask(suites: readonly Suite[], manifestPath: string, signal: AbortSignal) {
  const index = process.env.SLURM_ARRAY_TASK_ID;
  const manifest = await readManifest(manifestPath);
  const task = manifest?.tasks[Number(index)];
  if (!task) {
    throw new UqError(
      'INVALID_INPUT',
      `${manifestPath} is absent, or has no task ${index}. Every node must see the output folder at the same path.`,
    );
  }
  const { assignment } = manifest;
  const runs = new Set(task.map(({ run }) => run));
  const isOwn = ({ run }: Pick<Job, 'run'>): boolean => runs.has(canonicalJson(run));
  const jobs = jobsIn(selectTables(suites, assignment)).flatMap(withNeeds).filter(isOwn);
  const results = await openResults(jobs, assignment);
  for (const planned of results.plan.values())
    if ('missing' in planned) console.error(`Missing: ${planned.missing}`);
  const runners = [new LocalRunner(results, assignment, signal)];
  const pending = results.pending().filter(({ job }) => isOwn(job));
  await runJobs(pending, { results, runners, log: process.stderr, signal, estimate: guessSeconds });
  const finished = results.records().filter((record) => record.status === 'done' && isOwn(record));
  if (finished.length < runs.size && !signal.aborted)
    throw new Error(
      `${counted(runs.size - finished.length, 'run')} ended without a result. Submit again to retry.`,
    );
}
