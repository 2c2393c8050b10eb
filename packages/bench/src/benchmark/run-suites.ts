import { UqError } from '@uq/tensor-utils';
import { withProcessRunners } from '../executors/processes.ts';
import { submitToSlurm } from '../executors/slurm/submit.ts';
import { type BenchmarkOptions, DEFAULT_OUT } from '../options/benchmark-options.ts';
import { writeReport } from '../report/write-report.ts';
import { isDataMissing } from '../runs/all-files.ts';
import { guessSeconds, measuredEstimate } from '../runs/estimate.ts';
import { LocalRunner, type Runner } from '../runs/local-runner.ts';
import type { Plan } from '../runs/plan.ts';
import { type Execution, lastRequest, saveRequest } from '../runs/request.ts';
import { openResults } from '../runs/results.ts';
import { runJobs } from '../runs/run-jobs.ts';
import { describeLoads, describePlan, describeTime } from '../tables/describe-plan.ts';
import { fillSections } from '../tables/fill-table.ts';
import { jobsIn, selectTables } from '../tables/select-tables.ts';
import type { Suite } from '../tables/suite.ts';
import type { BenchmarkResult } from './benchmark-result.ts';

/** Tries to download the weights that are all that some jobs lack, and says whether the plan should be made again. */
async function downloadWeights(plan: Plan, say: (message: string) => void): Promise<boolean> {
  let gained = false;
  for (const name of new Set([...plan.values()].flatMap((one) => ('weights' in one && one.weights) || []))) {
    try {
      gained = (await (await import('@uq/backbones')).hasCachedWeights(name, true)) || gained;
    } catch (error) {
      if (!isDataMissing(error)) throw error;
      say(error.message);
    }
  }
  return gained;
}

/** Plans the chosen tables, runs what the output folder lacks, and writes the tables and the report. */
export async function runSuites(suites: readonly Suite[], options: Execution): Promise<BenchmarkResult> {
  const { profile, outDir, log, dryRun, jobs, signal } = options;
  const slurm = options.executor === 'slurm';
  const say = (message: string) => log.write(`${message}\n`);
  const sections = selectTables(suites, options);
  const open = () => openResults(jobsIn(sections), options);
  const found = await open();
  const results = !dryRun && (await downloadWeights(found.chosen, say)) ? await open() : found;
  say(describePlan(sections, results, options));
  if (profile === 'paper') say(describeLoads(sections, results));
  if (!dryRun) await saveRequest(options);

  async function work(runners: readonly Runner[]): Promise<void> {
    const estimate =
      profile === 'paper' ? await measuredEstimate(results, runners[0], say, signal) : guessSeconds;
    say(describeTime(results, estimate, options));
    if (!dryRun) await runJobs(results.pending(), { ...options, results, runners, estimate });
  }
  if (slurm) {
    // A step on the machine that submits says nothing of the cluster's nodes.
    say(describeTime(results, guessSeconds, options));
    if (!dryRun && !signal?.aborted) await submitToSlurm(results, options, say);
  } else if (jobs) await withProcessRunners(jobs, options, work);
  else await work([new LocalRunner(results, options, signal)]);

  const filled = fillSections(sections, profile, results);
  const tables = filled.flatMap((section) => section.tables);
  if (slurm || dryRun || signal?.aborted) return { tables, failed: 0 };
  const report = await writeReport(filled, profile, results, outDir);
  return { tables, report, failed: results.pending().length };
}

/** `uq report`: writes the tables and the report from whatever has finished, and runs nothing. Returns the report's path. */
export async function reportSuites(suites: readonly Suite[], flags: BenchmarkOptions): Promise<string> {
  const { data, out = DEFAULT_OUT } = flags;
  const last = await lastRequest(out);
  const request = flags.profile ? { profile: flags.profile } : last;
  if (!request) {
    throw new UqError(
      'INVALID_OPTION',
      `--out is "${out}", where no benchmark has left its settings. Give the folder of uq bench, or --profile.`,
    );
  }
  const selection = { ...request, ...flags, dataDir: data ?? last?.dataDir, outDir: out };
  const sections = selectTables(suites, selection);
  const results = await openResults(jobsIn(sections), selection);
  console.error(describePlan(sections, results, selection));
  return writeReport(fillSections(sections, request.profile, results), request.profile, results, out);
}
