import { constants } from 'node:os';
import { backendOption, choice, listOf, wholeNumber } from '@uq/cli';
import { counted } from '@uq/report';
import { Command, Option } from 'commander';
import { type BenchmarkOptions, CHOICES } from '../options/benchmark-options.ts';
import { runningCommand } from '../package/package-info.ts';
import type { Suite } from '../tables/suite.ts';
import { loadPapers, withSelectionOptions } from './selection-options.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A package manager passes on the signal that the terminal has already sent. That is not a second request. */
const ECHO_MILLISECONDS = 1000;

/** Runs work that SIGINT or SIGTERM asks to stop, and sets the exit code then. A second signal exits at once. */
async function withStopSignal<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let askedAt: number | undefined;
  const onSignal = (name: (typeof SIGNALS)[number]): void => {
    process.exitCode = 128 + constants.signals[name];
    askedAt ??= performance.now();
    if (performance.now() - askedAt > ECHO_MILLISECONDS) process.exit();
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, onSignal);
  }
}

interface Flags extends BenchmarkOptions {
  /** Set in a process that `--jobs` started. */
  worker?: boolean;
  /** In a task of a job array, the array's list of tasks. */
  task?: string;
}

async function bench(suites: readonly Suite[], flags: Flags, signal: AbortSignal): Promise<void> {
  const { resolveOptions } = await import('../benchmark/resolve-options.ts');
  const { runSuites } = await import('../benchmark/run-suites.ts');
  const execution = await resolveOptions({ ...flags, log: process.stderr, signal }, runningCommand());
  const { report, failed } = await runSuites(suites, execution);
  if (report) console.log(report);
  if (failed > 0)
    throw new Error(
      `${counted(failed, 'run')} failed. The report has the rest; run the same command to try them again.`,
    );
}

async function act(suites: readonly Suite[], flags: Flags, signal: AbortSignal): Promise<void> {
  if (flags.worker) return (await import('../executors/worker.ts')).serveOrders(suites, signal);
  signal.addEventListener('abort', () =>
    console.error('\nStopping after this step. Signal again to quit at once.'),
  );
  if (flags.task === undefined) await bench(suites, flags, signal);
  else await (await import('../executors/slurm/task.ts')).runTask(suites, flags.task, signal);
  if (signal.aborted) console.error('Stopped. The same uq bench command continues from here.');
}

/** `uq bench`. */
export function benchCommand(loadSuites = loadPapers): Command {
  const command = new Command('bench').description(
    "Reproduce the papers' tables and write a report. Run it again to continue where it stopped.",
  );
  return withSelectionOptions(command, 'paper with CUDA or Slurm, otherwise quick')
    .option('--methods <names...>', 'run only these methods, such as gem-fi,daedl', listOf(String))
    .option('--datasets <names...>', 'run only on these data sets, such as mnist', listOf(String))
    .addOption(backendOption())
    .option('--dry-run', 'print the plan and stop')
    .option(
      '--jobs <count>',
      'run in this many processes, one to a GPU where there are several',
      wholeNumber(1),
    )
    .addOption(choice('--executor <name>', 'where runs go', CHOICES.executor).default('local'))
    .addOption(new Option('--worker').hideHelp())
    .addOption(new Option('--task <file>').hideHelp())
    .optionsGroup('With --executor slurm:')
    .option('--partition <name>', 'the partition to submit to')
    .option('--gpus <[type:]count>', 'the GPUs of each task, such as 1 or a100:1 (default: none)')
    .option('--time <limit>', 'the time limit of each task, such as 4:00:00')
    .option('--concurrency <count>', 'the most tasks that run at once', wholeNumber(1))
    .option('--max-tasks <count>', 'the most tasks that this call submits', wholeNumber(1))
    .option(
      '--sbatch <option>',
      'any other option of sbatch, such as --sbatch=--mem=32G; repeatable',
      (option, earlier: string[] = []) => [...earlier, option],
    )
    .action((flags: Flags) => withStopSignal(async (signal) => act(await loadSuites(), flags, signal)));
}
