import { UqError } from '@uq/tensor-utils';
import type { SlurmOptions } from '../executors/slurm/options.ts';
import { type BenchmarkOptions, DEFAULT_OUT } from '../options/benchmark-options.ts';
import type { UqCommand } from '../package/uq-command.ts';
import type { Profile } from '../runs/profile.ts';
import type { Execution } from './run-suites.ts';

async function defaultProfile(backend: Execution['backend']): Promise<Profile> {
  const { useBackend } = await import('@uq/tensor-utils/backend');
  return (await useBackend(backend)).name === 'cuda' ? 'paper' : 'quick';
}

function slurmOptions(all: BenchmarkOptions) {
  const { executor, jobs, partition, gpus, time, concurrency, maxTasks, sbatch } = all;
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

/** Fills in the defaults, which are the same for `uq bench` and for a program. */
export async function resolveOptions(options: BenchmarkOptions, uq: UqCommand): Promise<Execution> {
  const { tables, seeds, backend = 'auto', log = { write() {} } } = options;
  const slurm = slurmOptions(options);
  return {
    ...options,
    profile: options.profile ?? (slurm ? 'paper' : await defaultProfile(backend)),
    tables: tables?.map((id) => id.toLowerCase()),
    // A seed given twice would count as two runs that agree.
    seeds: seeds && [...new Set(seeds)],
    dataDir: options.data,
    outDir: options.out ?? DEFAULT_OUT,
    ...{ backend, slurm, uq, log },
  };
}
