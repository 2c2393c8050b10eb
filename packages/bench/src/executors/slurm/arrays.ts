import { GUESS } from '../../runs/estimate.ts';
import type { ReadyJob } from '../../runs/plan.ts';

/** The jobs that one task of an array runs, one after another. */
export type Task = ReadyJob[];

/** Short jobs share a task up to this many expected seconds, so that Slurm's own delay does not outweigh them. */
const TASK_SECONDS = 300;

/** The jobs by how long a chain of the others they wait for. Each must come after those that it needs. */
export function byDepth(jobs: readonly ReadyJob[]): ReadyJob[][] {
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
  let shared = { task: [] as Task, seconds: Infinity };
  for (const planned of jobs) {
    const seconds = GUESS.seconds(planned.job);
    if (seconds >= TASK_SECONDS) tasks.push([planned]);
    else if (shared.seconds + seconds > TASK_SECONDS) {
      shared = { task: [planned], seconds };
      tasks.push(shared.task);
    } else {
      shared.task.push(planned);
      shared.seconds += seconds;
    }
  }
  return tasks;
}

/**
 * Divides each level of {@link byDepth} into arrays of tasks.
 *
 * @param arrayLimit - The most tasks in one array.
 * @param maxTasks - The most tasks in all. The jobs of later ones are left out.
 */
export function divideIntoArrays(
  levels: readonly ReadyJob[][],
  arrayLimit: number,
  maxTasks = Infinity,
): Task[][] {
  const arrays: Task[][] = [];
  let room = maxTasks;
  for (const level of levels) {
    const tasks = packTasks(level).slice(0, room);
    room -= tasks.length;
    for (let start = 0; start < tasks.length; start += arrayLimit)
      arrays.push(tasks.slice(start, start + arrayLimit));
  }
  return arrays;
}
