import { UqError } from '@uq/tensor-utils';
import type { BackendName } from '@uq/tensor-utils/backend';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { SlurmOptions } from '../executors/slurm/submit.ts';
import { counted } from '../runs/progress.ts';
import { withStopSignal } from '../runs/stop-signal.ts';
import type { Profile, Suite } from '../suites/suite.ts';
import {
  loadPapers,
  type SelectionFlags,
  type SuiteLoader,
  withSelectionOptions,
} from './benchmark-options.ts';
import { wholeNumber } from './file-options.ts';

interface Flags extends SelectionFlags, SlurmOptions {
  backend: BackendName | 'auto';
  dryRun?: boolean;
  jobs?: number;
  executor: 'local' | 'slurm';
  /** Set in a process that `--jobs` started. */
  worker?: boolean;
  /** In a task of a job array, the array's list of tasks. */
  task?: string;
}

async function defaultProfile(backend: Flags['backend']): Promise<Profile> {
  const { useBackend } = await import('@uq/tensor-utils/backend');
  return (await useBackend(backend)).name === 'cuda' ? 'paper' : 'quick';
}

function addSbatchOption(text: string, earlier: string[] = []): string[] {
  if (/^--\w/.test(text)) return [...earlier, text];
  throw new InvalidArgumentError(
    'Give one long option of sbatch with its value, such as --sbatch=--mem=32G.',
  );
}

function slurmOptions({ executor, jobs, partition, gpus, time, concurrency, maxTasks, sbatch }: Flags) {
  const options: SlurmOptions = { partition, gpus, time, concurrency, maxTasks, sbatch };
  if (executor === 'slurm') {
    if (jobs === undefined) return options;
    throw new UqError(
      'INVALID_OPTION',
      '--jobs is for this machine. With --executor slurm, use --concurrency.',
    );
  }
  const [given] = Object.entries(options).find(([, value]) => value !== undefined) ?? [];
  if (given === undefined) return undefined;
  const flag = given.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  throw new UqError('INVALID_OPTION', `--${flag} is for a cluster. Add --executor slurm, or leave it out.`);
}

async function bench(suites: readonly Suite[], flags: Flags, signal: AbortSignal): Promise<void> {
  const slurm = slurmOptions(flags);
  const { runBenchmark } = await import('../benchmark.ts');
  const { report, failed } = await runBenchmark(suites, {
    ...flags,
    profile: flags.profile ?? (slurm ? 'paper' : await defaultProfile(flags.backend)),
    dataDir: flags.data,
    outDir: flags.out,
    log: process.stderr,
    slurm,
    signal,
  });
  if (report) console.log(report);
  if (failed > 0) {
    throw new Error(
      `${counted(failed, 'run')} failed. The report has the rest; run the same command to try them again.`,
    );
  }
}

async function task(suites: readonly Suite[], manifest: string, signal: AbortSignal): Promise<void> {
  const { runTask } = await import('../executors/slurm/task.ts');
  const unfinished = await runTask(suites, manifest, { log: process.stderr, signal });
  if (unfinished > 0 && !signal.aborted)
    throw new Error(`${counted(unfinished, 'run')} ended without a result. Submit again to retry.`);
}

async function act(suites: readonly Suite[], flags: Flags, signal: AbortSignal): Promise<void> {
  if (flags.worker) return (await import('../executors/worker.ts')).serveOrders(suites, signal);
  signal.addEventListener('abort', () =>
    console.error('\nStopping after this step. Signal again to quit at once.'),
  );
  await (flags.task === undefined ? bench(suites, flags, signal) : task(suites, flags.task, signal));
  if (signal.aborted) console.error('Stopped. The same uq bench command continues from here.');
}

/** `uq bench`. */
export function benchCommand(loadSuites: SuiteLoader = loadPapers): Command {
  const command = new Command('bench').description(
    "Reproduce the papers' tables and write a report. Run it again to continue where it stopped.",
  );
  return withSelectionOptions(command, 'paper with CUDA or Slurm, otherwise quick')
    .addOption(
      new Option('--backend <name>', 'the engine to train on')
        .choices(['auto', 'cuda', 'native', 'webgpu', 'wasm', 'cpu'])
        .default('auto'),
    )
    .option('--dry-run', 'print the plan and stop')
    .option(
      '--jobs <count>',
      'run in this many processes, one to a GPU where there are several',
      wholeNumber(1),
    )
    .addOption(new Option('--executor <name>', 'where runs go').choices(['local', 'slurm']).default('local'))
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
      addSbatchOption,
    )
    .action((flags: Flags) => withStopSignal(async (signal) => act(await loadSuites(), flags, signal)));
}
