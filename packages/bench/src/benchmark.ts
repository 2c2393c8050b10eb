import { existsSync } from 'node:fs';
import { UqError } from '@uq/tensor-utils';
import { type Section, writeReport } from './report/write-report.ts';
import { planJobs } from './runs/plan.ts';
import { formatDuration } from './runs/progress.ts';
import { Results } from './runs/results.ts';
import { type RunnerOptions, runPending } from './runs/run-pending.ts';
import { RunStore } from './runs/store.ts';
import type { Suite, SuiteOptions } from './suites/suite.ts';
import { jobsOf } from './tables/declaration.ts';

/** What to run, and where to put it. */
export interface BenchmarkOptions extends SuiteOptions, RunnerOptions {
  /** Ids of tables or of whole papers. Default: all. */
  tables?: readonly string[];
  outDir: string;
  /** Print the plan, and neither run nor write anything. */
  dryRun?: boolean;
}

function selectSections(suites: readonly Suite[], options: BenchmarkOptions): Section[] {
  const all = suites.map((suite) => ({ suite, declarations: suite.tables(options) }));
  const { tables = suites.map(({ id }) => id) } = options;
  const known = all.flatMap(({ suite, declarations }) => [suite.id, ...declarations.map(({ id }) => id)]);
  const unknown = tables.find((id) => !known.includes(id));
  if (unknown !== undefined) {
    throw new UqError(
      'INVALID_OPTION',
      `--tables has the unknown id "${unknown}". Use any of: ${known.join(', ')}.`,
    );
  }
  return all
    .map(({ suite, declarations }) => ({
      suite,
      declarations: declarations.filter(({ id }) => tables.includes(id) || tables.includes(suite.id)),
    }))
    .filter(({ declarations }) => declarations.length > 0);
}

function describePlan(profile: string, tableIds: readonly string[], results: Results): string {
  const pending = results.pending();
  const missing = [...results.plan.values()].flatMap((planned) =>
    'missing' in planned ? planned.missing : [],
  );
  const finished = results.plan.size - pending.length - missing.length;
  const seconds = pending.reduce((sum, { job }) => sum + job.experiment.seconds(job.run), 0);
  return [
    `Profile ${profile}, ${tableIds.length} tables: ${tableIds.join(', ')}.`,
    `${results.plan.size} runs: ${finished} finished before, ${missing.length} without data, ${pending.length} to run (roughly ${formatDuration(seconds)}).`,
    ...[...new Set(missing)].map((reason) => `Missing: ${reason}`),
    '',
  ].join('\n');
}

/** Plans the chosen tables, runs what the output folder lacks, and writes the tables and the report. */
export async function runBenchmark(
  suites: readonly Suite[],
  options: BenchmarkOptions,
): Promise<{ report?: string; failed: number }> {
  const { profile, dataDir, outDir, log } = options;
  if (dataDir !== undefined && !existsSync(dataDir)) {
    throw new UqError(
      'DATA_MISSING',
      `--data is "${dataDir}", which does not exist. Give the folder of data sets.`,
    );
  }
  const sections = selectSections(suites, options);
  const declarations = sections.flatMap((section) => section.declarations);
  const plan = await planJobs(declarations.flatMap(jobsOf), dataDir);
  const results = await Results.open(plan, new RunStore(outDir));
  log.write(
    describePlan(
      profile,
      declarations.map(({ id }) => id),
      results,
    ),
  );
  if (options.dryRun) return { failed: 0 };

  await runPending(results, options);
  return { report: await writeReport(sections, profile, results, outDir), failed: results.pending().length };
}
