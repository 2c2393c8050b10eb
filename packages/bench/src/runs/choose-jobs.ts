import { UqError } from '@uq/tensor-utils';
import type { Job } from './experiment.ts';
import type { Plan } from './plan.ts';
import type { Selection } from './request.ts';
import { runId } from './run.ts';

/** A name as a flag takes it: "GEM-FI, K = 4" is gem-fi-k-4. */
const flagForm = (name: string): string => (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-');

function keepNamed(jobs: Job[], field: 'method' | 'dataset', names: readonly string[] | undefined): Job[] {
  if (!names) return jobs;
  const known = new Set(jobs.map(({ run }) => flagForm(run[field])));
  const unknown = names.find((name) => !known.has(flagForm(name)));
  if (unknown !== undefined) {
    throw new UqError(
      'INVALID_OPTION',
      `--${field}s has "${unknown}", which none of the chosen runs has. Use any of: ${[...known].join(', ')}.`,
    );
  }
  const wanted = new Set(names.map(flagForm));
  return jobs.filter(({ run }) => wanted.has(flagForm(run[field])));
}

/** A job, and every job that must finish before it. */
export function withNeeds(job: Job): Job[] {
  return [job, ...(job.experiment.needs?.(job.run) ?? []).flatMap(withNeeds)];
}

/** The part of a plan that has these methods and data sets, with what it needs. An unknown name is an error. */
export function chooseJobs(plan: Plan, { methods, datasets }: Pick<Selection, 'methods' | 'datasets'>): Plan {
  if (!methods && !datasets) return plan;
  const all = [...plan.values()].map(({ job }) => job);
  const chosen = keepNamed(keepNamed(all, 'method', methods), 'dataset', datasets);
  const ids = new Set(chosen.flatMap(withNeeds).map(({ run }) => runId(run)));
  return new Map([...plan].filter(([id]) => ids.has(id)));
}
