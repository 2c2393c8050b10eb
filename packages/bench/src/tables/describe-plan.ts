import { counted, formatDuration } from '@uq/report';
import { type Estimate, guessSeconds } from '../runs/estimate.ts';
import type { Job } from '../runs/experiment.ts';
import { bytesNeeded, type Load, microBatchSize, USUAL_DEVICE } from '../runs/load.ts';
import { type BlockedJob, withNeeds } from '../runs/plan.ts';
import type { Request } from '../runs/request.ts';
import type { Results } from '../runs/results.ts';
import { describeRun, runId } from '../runs/run.ts';
import { jobsOf, type TableDeclaration } from './declaration.ts';
import { type Section, tablesIn } from './select-tables.ts';

function blockedJobs({ chosen }: Results): BlockedJob[] {
  return [...chosen.values()].filter((planned) => 'missing' in planned);
}

/** The tables, how many of their runs are finished or to do, and the data that the others lack. */
export function describePlan(sections: readonly Section[], results: Results, request: Request): string {
  const ids = sections.flatMap(({ declarations }) => declarations.map(({ id }) => id));
  const [pending, blocked] = [results.pending(), blockedJobs(results)];
  const { plan, chosen } = results;
  const runs = `${chosen.size < plan.size ? `${chosen.size} of ` : ''}${counted(plan.size, 'run')}`;
  const finished = chosen.size - pending.length - blocked.length;
  const lacking = new Map<string, number>();
  for (const reason of blocked.flatMap(({ missing }) => missing.split('\n'))) {
    lacking.set(reason, (lacking.get(reason) ?? 0) + 1);
  }
  return [
    `Profile ${request.profile}, ${counted(ids.length, 'table')}: ${ids.join(', ')}.`,
    `${runs}: ${finished} finished before, ${blocked.length} without data, ${pending.length} to run.`,
    ...[...lacking].map(([reason, count]) => `Missing: ${reason} (${counted(count, 'run')})`),
  ].join('\n');
}

/** Each table's hours on a GPU of a stated rate, and the run that needs the most memory. Finished runs count too. */
export function describeLoads(sections: readonly Section[], { chosen }: Results): string {
  const { bytes, operationsASecond } = USUAL_DEVICE;
  const loads = [...chosen.values()].flatMap(({ job: { run, experiment } }) =>
    (experiment.loads?.(run) ?? []).map((load) => ({ run, load, rows: microBatchSize(load, bytes) })),
  );
  if (loads.length === 0) return 'None of these runs needs a GPU.';
  const hoursOf = (
    tables: readonly TableDeclaration[],
    seconds = (load: Load) => (load.rows * load.rowOperations) / operationsASecond,
  ) => {
    const ids = new Set([...new Set(tables.flatMap(jobsOf))].flatMap(withNeeds).map(({ run }) => runId(run)));
    const total = loads.reduce((sum, { run, load }) => sum + (ids.has(runId(run)) ? seconds(load) : 0), 0);
    return (total / 3600).toLocaleString('en', { maximumSignificantDigits: 2 });
  };
  const [main, others] = [true, false].map((isHeadline) => tablesIn(sections, isHeadline));
  const all = [...main, ...others];
  const waiting = (load: Load): number => (0.01 * load.rows) / load.batchSize;
  const [{ run, load, rows }] = loads.sort(
    (a, b) => bytesNeeded(b.load, b.rows) - bytesNeeded(a.load, a.rows),
  );
  const least = Math.max(...loads.map((one) => bytesNeeded(one.load, 1)));
  const gigabytes = (value: number): string => `${(value / 1e9).toFixed(1)} GB`;
  return [
    `GPU-hours, from counted operations at an assumed ${operationsASecond / 1e12} TFLOP/s: ${hoursOf(main)} for the main tables, and ${hoursOf(all)} for all.`,
    `Each 10 ms that a step waits for JavaScript adds ${hoursOf(main, waiting)} and ${hoursOf(all, waiting)} hours.`,
    `Each table alone, though tables share runs: ${all.map((table) => `${table.id} ${hoursOf([table])}`).join(', ')}.`,
    `Memory: on a device of ${bytes / 1e9} GB at most ${gigabytes(bytesNeeded(load, rows))}, for ${describeRun(run)}, ` +
      `in micro-batches of ${rows}. One row at a time, every run fits ${gigabytes(least)}.`,
  ].join('\n');
}

/** The time that the runs take one after another, and what the figure rests on. */
export function describeTime(results: Results, estimate: Estimate, { maxSteps }: Request): string {
  const total = (jobs: readonly { job: Job }[]): string =>
    formatDuration(jobs.reduce((sum, { job }) => sum + estimate(job), 0));
  const blocked = blockedJobs(results);
  return [
    `Time: roughly ${total(results.pending())} in one process, ${estimate === guessSeconds ? 'guessed for two cores' : 'from the measured steps'}.`,
    ...(blocked.length > 0 ? [`The runs without data would add ${total(blocked)}.`] : []),
    ...(maxSteps ? [`That is at full length; each training is cut at step ${maxSteps}.`] : []),
  ].join(' ');
}
