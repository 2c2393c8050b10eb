import { readdir, rm } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { clock, counted, formatDuration, type ProgressStream, printable, progressLine } from '@uq/report';
import type { Estimate } from './estimate.ts';
import type { Runner } from './local-runner.ts';
import { lockRun } from './lock-run.ts';
import type { ReadyJob } from './plan.ts';
import type { Results } from './results.ts';
import { describeRun } from './run.ts';

/**
 * Shows which run is going and the time left: the remaining estimates, scaled by the pace so far.
 *
 * @param estimates - Each run's expected seconds, by its key.
 */
export function benchmarkProgress(
  estimates: ReadonlyMap<string, number>,
  stream: ProgressStream,
  now = clock,
) {
  const [line, startedAt] = [progressLine(stream, now), now()];
  const total = [...estimates.values()].reduce((sum, seconds) => sum + seconds, 0);
  /** The seconds of its estimate that each run has done, once it has begun. */
  const doneBy = new Map<string, number>();
  let [done, inherited] = [0, 0];
  return {
    /** A run is `share` done. */
    update(key: string, label: string, share: number): void {
      const [before, work] = [doneBy.get(key) ?? 0, share * (estimates.get(key) ?? 0)];
      // A run's first report may be of work from before its checkpoint, which says nothing of the pace.
      if (before === 0 && share < 1) inherited += work;
      doneBy.set(key, work);
      done += work - before;
      // One second on each side holds the pace near 1 until there is something to measure.
      const left = formatDuration(((total - done) * (now() - startedAt + 1)) / (done - inherited + 1));
      line.show(
        `${Math.floor((100 * done) / total)}%, about ${left} left, run ${doneBy.size} of ${estimates.size}: ${label}`,
      );
    },
    /** Writes a line that stays. */
    say(message: string): void {
      line.clear();
      stream.write(`${printable(message)}\n`);
    },
  };
}

/** How often a job that another process holds is looked at again. */
const POLL_MILLISECONDS = 500;

/** Where jobs are run, and who hears of it. */
interface RunSetting {
  results: Results;
  /** Each takes one job at a time. */
  runners: readonly Runner[];
  log: ProgressStream;
  signal?: AbortSignal;
  estimate: Estimate;
}

/**
 * Runs the jobs, and stores each record as soon as it exists. A job that another process has under way is waited
 * for, and taken over if that process dies.
 */
export async function runJobs(jobs: readonly ReadyJob[], setting: RunSetting): Promise<void> {
  const { results, runners, log, signal, estimate } = setting;
  const removeWork = (key: string) =>
    rm(results.workFolder(key), { recursive: true, force: true, maxRetries: 3 });
  // A process that was killed just after it stored a result has left its work behind.
  for (const key of await readdir(results.workFolder()).catch(() => []))
    if (results.record(key)?.status === 'done') await removeWork(key);
  if (jobs.length === 0) return;
  const waiting = new Set(jobs);
  const unfinished = new Set(jobs.map(({ key }) => key));
  const estimates = new Map(jobs.map(({ key, job }) => [key, estimate(job)]));
  const progress = benchmarkProgress(estimates, log);
  const lastTried = new Map(jobs.map(({ key }) => [key, results.record(key)?.finishedAt]));
  const broken = new AbortController();
  const stop = AbortSignal.any([broken.signal, ...(signal ? [signal] : [])]);
  const startedAt = clock();
  let [ran, blocked] = [0, false];

  async function settle(planned: ReadyJob, runner: Runner): Promise<void> {
    const { job, key } = planned;
    const label = describeRun(job.run);
    const report = (share: number) => progress.update(key, label, share);
    // Otherwise another process has tried it since this one began.
    if ((await results.refresh(key))?.finishedAt === lastTried.get(key)) {
      report(0);
      const record = await runner.run(planned, { progress: report, say: progress.say });
      if (!record) return;
      await results.add(key, record);
      ran++;
    }
    const record = results.record(key);
    if (record?.status === 'failed') progress.say(`Failed: ${label}. ${record.error}`);
    else await removeWork(key);
    report(1);
  }

  /** Locks the first job whose needs have ended, passing over any that another process holds. */
  function takeNext() {
    for (const planned of waiting) {
      if (planned.needs.some((key) => unfinished.has(key))) continue;
      const release = lockRun(results.workFolder(planned.key));
      if (!release) continue;
      waiting.delete(planned);
      return { planned, release };
    }
    if (blocked || waiting.size < unfinished.size) return undefined;
    progress.say('Waiting for runs that another process has under way.');
    blocked = true;
    return undefined;
  }

  async function work(runner: Runner): Promise<void> {
    while (waiting.size > 0 && !stop.aborted) {
      const turn = takeNext();
      if (turn) {
        await settle(turn.planned, runner).finally(turn.release);
        unfinished.delete(turn.planned.key);
      } else await setTimeout(POLL_MILLISECONDS);
    }
  }

  await Promise.all(runners.map((runner) => work(runner).catch((error) => broken.abort(error))));
  broken.signal.throwIfAborted();
  progress.say(`Ran ${counted(ran, 'run')} in ${formatDuration(clock() - startedAt)}.`);
}
