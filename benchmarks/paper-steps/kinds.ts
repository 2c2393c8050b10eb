import type { Job } from '../../packages/bench/src/runs/experiment.ts';
import { planJobs } from '../../packages/bench/src/runs/plan.ts';
import { SUITES } from '../../packages/bench/src/suites/index.ts';
import { jobsIn, selectTables } from '../../packages/bench/src/tables/select-tables.ts';

/** Ablations that only leave out or weigh a term of a method that is measured. */
const LESSER = /^(SN|CORE) \+|^erelifm-(no-|uts-lc|flow-on|defaults)|^uts-lc/;

/** One run of each method on each network and size of image in the paper profile, by name. */
export async function kindsOfRun(dataDir: string): Promise<Map<string, Job>> {
  const plan = await planJobs(jobsIn(selectTables(SUITES, { profile: 'paper', seeds: [0] })), dataDir);
  const kinds = new Map<string, Job>();
  for (const { job } of plan.values()) {
    const { method, backbone, settings } = job.run;
    if (!job.experiment.loads || LESSER.test(method) || settings.variant) continue;
    const { size } = (settings.task ?? settings.data) as { size?: number };
    const name = `${method}, ${backbone}${size ? ` at ${size}` : ''}`;
    // Few rows make a baseline's surveys short, which are no part of a usual step.
    const task = settings.task && { ...(settings.task as object), perClass: settings.flow ? 40 : 6 };
    if (!kinds.has(name)) kinds.set(name, { ...job, run: { ...job.run, settings: { ...settings, task } } });
  }
  return kinds;
}
