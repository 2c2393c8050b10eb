import { counted, formatDuration } from '@uq/cli/internal';
import type { Estimate } from '../runs/estimate.ts';
import type { Job } from '../runs/experiment.ts';
import type { BlockedJob } from '../runs/plan.ts';
import type { Request } from '../runs/request.ts';
import type { Results } from '../runs/results.ts';
import type { Section } from './select-tables.ts';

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

/** The time that the runs take one after another, and what the figure rests on. */
export function describeTime(
  results: Results,
  { seconds, measured }: Estimate,
  { maxSteps }: Request,
): string {
  const total = (jobs: readonly { job: Job }[]): string =>
    formatDuration(jobs.reduce((sum, { job }) => sum + seconds(job), 0));
  const blocked = blockedJobs(results);
  return [
    `Time: roughly ${total(results.pending())} in one process, ${measured ? 'from the measured steps' : 'guessed for two cores'}.`,
    ...(blocked.length > 0 ? [`The runs without data would add ${total(blocked)}.`] : []),
    ...(maxSteps ? [`That is at full length; each training is cut at step ${maxSteps}.`] : []),
  ].join(' ');
}
