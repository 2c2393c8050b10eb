import { randomBytes } from 'node:crypto';
import { join, resolve } from 'node:path';
import { writeWhole } from '@uq/files/disk';
import { counted } from '@uq/report';
import { errorMessage } from '@uq/tensor-utils';
import { guessSeconds } from '../../runs/estimate.ts';
import type { ReadyJob } from '../../runs/plan.ts';
import type { Execution } from '../../runs/request.ts';
import type { Results } from '../../runs/results.ts';
import { arrayLimit, queuedTasks, sbatch } from './client.ts';
import { type Manifest, readManifest, writeManifest } from './manifest.ts';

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

/** The jobs that each task runs, one after another. */
function packTasks(jobs: readonly ReadyJob[]): ReadyJob[][] {
  const tasks: { jobs: ReadyJob[]; seconds: number }[] = [];
  for (const planned of jobs) {
    const seconds = guessSeconds(planned.job);
    const shared = tasks.find((task) => task.seconds + seconds <= TASK_SECONDS);
    if (shared) {
      shared.jobs.push(planned);
      shared.seconds += seconds;
    } else tasks.push({ jobs: [planned], seconds });
  }
  return tasks.map((task) => task.jobs);
}

/** Divides each level of {@link byDepth} into arrays of tasks. The jobs of tasks beyond `maxTasks` are left out. */
function* divideIntoArrays(levels: readonly ReadyJob[][], arrayLimit: number, maxTasks = Infinity) {
  let room = maxTasks;
  for (const level of levels) {
    const tasks = packTasks(level).slice(0, room);
    room -= tasks.length;
    while (tasks.length > 0) yield tasks.splice(0, arrayLimit);
  }
}

/** The whole batch script. The command comes as its arguments, so no text of the user's is ever read as shell. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';

/** An array's name in the queue is also the name of its folder, which ties the two without a record of ours. */
const ARRAY_NAME = /^uq-[0-9a-f]{12}$/;
const arrayFolder = (outDir: string, name: string): string => resolve(outDir, 'slurm', name);
const MANIFEST = 'tasks.json';

/** The id of the array that has each of this folder's waiting or running jobs, by the job's key. */
async function queuedJobs(outDir: string): Promise<Map<string, string>> {
  const manifests = new Map<string, Manifest | undefined>();
  const arrayOf = new Map<string, string>();
  for (const { arrayId, index, name } of queuedTasks().filter((task) => ARRAY_NAME.test(task.name))) {
    if (!manifests.has(name))
      manifests.set(name, await readManifest(join(arrayFolder(outDir, name), MANIFEST)));
    for (const { key } of manifests.get(name)?.tasks[index] ?? []) arrayOf.set(key, arrayId);
  }
  return arrayOf;
}

/** In a log's path Slurm replaces what follows a %, unless there is a backslash: all tasks then share one log. */
function logPattern(folder: string): string {
  if (folder.includes('\\')) return join(folder.replaceAll('\\', '\\\\'), 'all.log');
  return join(folder.replaceAll('%', '%%'), '%a.log');
}

function resourceOptions({ partition, gpus, time, sbatch = [] }: Execution): string[] {
  const named = Object.entries({ partition, gres: gpus ? `gpu:${gpus}` : undefined, time });
  return [...sbatch, ...named.flatMap(([name, value]) => (value ? `--${name}=${value}` : []))];
}

async function submitArray(array: readonly ReadyJob[][], after: readonly string[], options: Execution) {
  const name = `uq-${randomBytes(6).toString('hex')}`;
  const folder = arrayFolder(options.outDir, name);
  const [manifest, script] = [join(folder, MANIFEST), join(folder, 'task.sh')];
  await writeManifest(manifest, options, array);
  await writeWhole(script, SCRIPT);
  const flags = [
    ...resourceOptions(options),
    `--job-name=${name}`,
    `--array=0-${array.length - 1}${options.concurrency ? `%${options.concurrency}` : ''}`,
    `--output=${logPattern(folder)}`,
    '--open-mode=append',
    // Not afterok: one failed task must not strand the runs that need the others.
    ...(after.length > 0 ? [`--dependency=afterany:${after.join(':')}`] : []),
  ];
  try {
    return sbatch(flags, script, [...options.uq, 'bench', '--task', manifest]);
  } catch (cause) {
    const advice = 'What was submitted stays queued, and the same command submits the rest.';
    throw new Error(`${errorMessage(cause)}. ${advice}`, { cause });
  }
}

/** Submits every job that has no result and is not in the queue, as job arrays. */
export async function submitToSlurm(results: Results, options: Execution, say: (message: string) => void) {
  const arrayOf = await queuedJobs(options.outDir);
  // After the queue, so that a task which ends meanwhile is seen in one or the other.
  for (const { key } of results.pending()) await results.refresh(key);
  const pending = results.pending();
  const levels = byDepth(pending).map((level) => level.filter(({ key }) => !arrayOf.has(key)));
  const missing = levels.flat();
  let submitted = 0;
  for (const array of divideIntoArrays(levels, arrayLimit(), options.maxTasks)) {
    const jobs = array.flat();
    // Slurm's limit on concurrency is for one array, so with it each array waits for all before it.
    const awaited = options.concurrency ? [...arrayOf.keys()] : jobs.flatMap(({ needs }) => needs);
    const after = [...new Set(awaited.flatMap((key) => arrayOf.get(key) ?? []))];
    const id = await submitArray(array, after, options);
    for (const { key } of jobs) arrayOf.set(key, id);
    submitted += jobs.length;
    say(`Job array ${id}: ${counted(jobs.length, 'run')} in ${counted(array.length, 'task')}.`);
  }
  const left = missing.length - submitted;
  say(
    `Submitted ${counted(submitted, 'run')}; ${pending.length - missing.length} were queued already` +
      `${left > 0 ? `, and ${left} wait for the next call` : ''}. uq report builds the tables from those that have finished.`,
  );
}
