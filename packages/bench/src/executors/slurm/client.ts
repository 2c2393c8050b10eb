// Slurm's own commands. Each gets an array of arguments, and no shell reads them.
import { spawnSync } from 'node:child_process';
import { UqError } from '@uq/tensor-utils';

function slurm(program: string, args: readonly string[]): string {
  // These hold a user's own filters and formats, which would hide queued tasks.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')));
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (error) {
    throw new UqError(
      'INVALID_OPTION',
      `--executor slurm cannot run ${program} (${error.message}). Use it on a machine that has Slurm's commands.`,
    );
  }
  if (status !== 0) throw new Error(`${program} failed: ${stderr.trim().replace(/\s*\n\s*/g, '; ')}`);
  return stdout;
}

/** The most tasks that one job array may have on this cluster. */
export function arrayLimit(): number {
  const config = slurm('scontrol', ['show', 'config']);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].flatMap(
    (pattern) => pattern.exec(config)?.[1] ?? [],
  );
  const limit = Math.min(...limits.map(Number));
  if (limit > 0 && limit < Infinity) return limit;
  throw new UqError(
    'LIMIT_EXCEEDED',
    'This cluster allows no job arrays. Run uq bench --jobs N in a job of your own.',
  );
}

/** Every array task that is waiting or running, whoever submitted it: colleagues can share an output folder. */
export function queuedTasks(): { arrayId: string; index: number; name: string }[] {
  const lines = slurm('squeue', ['--noheader', '--all', '--array', '--format=%F %K %j']);
  const tasks = [...lines.matchAll(/^(\d+) (\d+) (.+)$/gm)];
  return tasks.map(([, arrayId, index, name]) => ({ arrayId, index: Number(index), name }));
}

/** Submits a script with its arguments, and returns the job's id. */
export function sbatch(options: readonly string[], script: string, args: readonly string[]): string {
  const answer = slurm('sbatch', [...options, '--parsable', script, ...args]);
  const id = /^(\d+)(;|$)/m.exec(answer)?.[1];
  if (id === undefined) throw new Error(`sbatch gave no job id, but "${answer.trim()}".`);
  return id;
}
