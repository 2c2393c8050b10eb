import { GUESS } from '../../runs/estimate.ts';
import type { ReadyJob } from '../../runs/plan.ts';

/** The jobs that one task of an array runs, one after another. */
export type Task = ReadyJob[];

/** Short jobs share a task up to this many expected seconds, so that Slurm's own delay does not outweigh them. */
const TASK_SECONDS = 300;

/** The jobs by how long a chain of the others they wait for. Each must come after those that it needs. */
function byDepth(jobs: readonly ReadyJob[]): ReadyJob[][] {
  const depths = new Map<string, number>();
  const levels: ReadyJob[][] = [];
  for (const planned of jobs) {
    const depth = Math.max(-1, ...planned.needs.map((key) => depths.get(key) ?? -1)) + 1;
    depths.set(planned.key, depth);
    levels[depth] ??= [];
    levels[depth].push(planned);
  }
  return levels;
}

function packTasks(jobs: readonly ReadyJob[]): Task[] {
  const tasks: Task[] = [];
  let filled = Infinity;
  for (const planned of jobs) {
    const seconds = GUESS.seconds(planned.job);
    if (filled + seconds > TASK_SECONDS) {
      tasks.push([]);
      filled = 0;
    }
    tasks[tasks.length - 1].push(planned);
    filled += seconds;
  }
  return tasks;
}

/**
 * Divides jobs into arrays of tasks. A job's array comes after the arrays of those that it needs.
 *
 * @param arrayLimit - The most tasks in one array.
 * @param maxTasks - The most tasks in all. The jobs of later ones are left out.
 */
export function divideIntoArrays(
  jobs: readonly ReadyJob[],
  arrayLimit: number,
  maxTasks = Infinity,
): Task[][] {
  const arrays: Task[][] = [];
  let room = maxTasks;
  for (const level of byDepth(jobs)) {
    const tasks = packTasks(level).slice(0, room);
    room -= tasks.length;
    for (let start = 0; start < tasks.length; start += arrayLimit)
      arrays.push(tasks.slice(start, start + arrayLimit));
  }
  return arrays;
}
