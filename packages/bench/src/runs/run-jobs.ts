import { clock, counted, formatDuration, type ProgressStream } from '@uq/report';
import type { Estimate } from './estimate.ts';
import { JobQueue } from './job-queue.ts';
import type { ReadyJob } from './plan.ts';
import { BenchmarkProgress } from './progress.ts';
import type { Results } from './results.ts';
import { describeRun } from './run.ts';
import type { Runner } from './runner.ts';
import { removeFinishedWork, removeWork } from './work-folder.ts';

/** Where jobs are run, and who hears of it. */
export interface RunSetting {
  results: Results;
  /** Each takes one job at a time. */
  runners: readonly Runner[];
  outDir: string;
  log: ProgressStream;
  signal?: AbortSignal;
  estimate: Estimate;
}

/**
 * Runs the jobs, and stores each record as soon as it exists. A job that another process has under way is waited
 * for, and taken over if that process dies.
 */
export async function runJobs(jobs: readonly ReadyJob[], setting: RunSetting): Promise<void> {
  const { results, runners, outDir, log, signal, estimate } = setting;
  await removeFinishedWork(outDir, results);
  if (jobs.length === 0) return;
  const queue = new JobQueue(jobs, outDir);
  const progress = new BenchmarkProgress(
    new Map(jobs.map(({ key, job }) => [key, estimate.seconds(job)])),
    log,
  );
  const lastTried = new Map(jobs.map(({ key }) => [key, results.record(key)?.finishedAt]));
  const broken = new AbortController();
  const stop = AbortSignal.any([broken.signal, ...(signal ? [signal] : [])]);
  const startedAt = clock();
  let [ran, blocked] = [0, false];

  async function settle(planned: ReadyJob, runner: Runner): Promise<void> {
    const { job, key } = planned;
    const label = describeRun(job.run);
    // Otherwise another process has tried it since this one began.
    if ((await results.refresh(key))?.finishedAt === lastTried.get(key)) {
      progress.update(key, label, 0);
      const record = await runner.run(planned, {
        progress: (share) => progress.update(key, label, share),
        say: (message) => progress.say(message),
      });
      if (!record) return;
      await results.add(key, record);
      ran++;
    }
    const record = results.record(key);
    if (record?.status === 'failed') progress.say(`Failed: ${label}. ${record.error}`);
    else await removeWork(outDir, key);
    progress.finish(key);
  }

  function onBlocked(): void {
    if (!blocked) progress.say('Waiting for runs that another process has under way.');
    blocked = true;
  }

  async function work(runner: Runner): Promise<void> {
    for (let turn = await queue.next(stop, onBlocked); turn; turn = await queue.next(stop, onBlocked)) {
      await settle(turn.planned, runner).finally(turn.end);
    }
  }

  await Promise.all(runners.map((runner) => work(runner).catch((error) => broken.abort(error))));
  broken.signal.throwIfAborted();
  progress.say(`Ran ${counted(ran, 'run')} in ${formatDuration(clock() - startedAt)}.`);
}
