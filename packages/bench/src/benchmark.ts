import { resolve } from 'node:path';
import { processRunners } from './executors/processes.ts';
import { type SlurmOptions, submitToSlurm } from './executors/slurm/submit.ts';
import type { ProgressStream } from './io/progress-line.ts';
import { writeReport } from './report/write-report.ts';
import { describePlan, describeTime } from './runs/describe-plan.ts';
import { GUESS, measuredEstimate } from './runs/estimate.ts';
import { LocalRunner } from './runs/local-runner.ts';
import { openResults } from './runs/open-results.ts';
import { type Selection, saveRequest } from './runs/request.ts';
import type { Results } from './runs/results.ts';
import { runJobs } from './runs/run-jobs.ts';
import type { Assignment } from './runs/runner.ts';
import type { Suite } from './suites/suite.ts';
import { jobsIn, selectTables } from './tables/select-tables.ts';

/** What to run, where, and where to put it. */
export interface BenchmarkOptions extends Assignment {
  log: ProgressStream;
  /** Print the plan, and neither run nor write anything. */
  dryRun?: boolean;
  /** Run in this many processes of their own, in place of this one. */
  jobs?: number;
  /** Submit to Slurm, and do not wait. */
  slurm?: SlurmOptions;
  /** Stops each run under way after its step, with a checkpoint. No report is written then. */
  signal?: AbortSignal;
}

/** With absolute paths, for other processes. */
function assignmentOf({
  profile,
  seeds,
  tables,
  dataDir,
  outDir,
  maxSteps,
  backend,
}: Assignment): Assignment {
  const paths = { dataDir: dataDir && resolve(dataDir), outDir: resolve(outDir) };
  return { profile, seeds, tables, maxSteps, backend, ...paths };
}

async function runHere(results: Results, options: BenchmarkOptions): Promise<void> {
  const { profile, jobs, log, signal } = options;
  const say = (message: string) => log.write(`${message}\n`);
  const assignment = assignmentOf(options);
  const runners = jobs
    ? processRunners(jobs, assignment, signal)
    : [new LocalRunner(results, assignment, signal)];
  try {
    const estimate = profile === 'paper' ? await measuredEstimate(results, runners[0], say, signal) : GUESS;
    say(describeTime(results, estimate, options));
    if (!options.dryRun) await runJobs(results.pending(), { ...options, results, runners, estimate });
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}

/** Plans the chosen tables, runs what the output folder lacks, and writes the tables and the report. */
export async function runBenchmark(
  suites: readonly Suite[],
  options: BenchmarkOptions,
): Promise<{ report?: string; failed: number }> {
  const { profile, outDir, log, dryRun, slurm, signal } = options;
  const say = (message: string) => log.write(`${message}\n`);
  const sections = selectTables(suites, options);
  const results = await openResults(jobsIn(sections), options);
  say(describePlan(sections, results, options));
  if (!dryRun) await saveRequest(options);

  if (slurm) {
    // A step on the machine that submits says nothing of the cluster's nodes.
    say(describeTime(results, GUESS, options));
    if (!dryRun && !signal?.aborted) await submitToSlurm(results, assignmentOf(options), slurm, say);
    return { failed: 0 };
  }
  await runHere(results, options);
  if (dryRun || signal?.aborted) return { failed: 0 };
  return { report: await writeReport(sections, profile, results, outDir), failed: results.pending().length };
}

/** Writes the tables and the report from whatever has finished, and runs nothing. Returns the report's path. */
export async function reportBenchmark(
  suites: readonly Suite[],
  options: Selection & { log: ProgressStream },
): Promise<string> {
  const sections = selectTables(suites, options);
  const results = await openResults(jobsIn(sections), options);
  options.log.write(`${describePlan(sections, results, options)}\n`);
  return writeReport(sections, options.profile, results, options.outDir);
}
