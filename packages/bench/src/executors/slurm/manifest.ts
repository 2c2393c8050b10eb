import { writeWhole } from '@uq/files/disk';
import { z } from 'zod';
import type { ReadyJob } from '../../runs/plan.ts';
import { readStored } from '../../runs/read-stored.ts';
import { type Assignment, assignmentSchema } from '../../runs/request.ts';
import { canonicalJson } from '../../runs/run.ts';

const FORMAT = { name: 'list of Slurm tasks', version: 1, remedy: 'Cancel its job array, and submit again.' };

const manifestSchema = z.object({
  assignment: assignmentSchema,
  /** By the task's index: each job's key when it was submitted, and its run as canonical JSON. */
  tasks: z.array(z.array(z.object({ key: z.string(), run: z.string() }))),
});

/** What one job array runs. */
export type Manifest = z.infer<typeof manifestSchema>;

/** Writes what an array's tasks are to do. They take the user's paths and options from here. */
export function writeManifest(path: string, options: Assignment, array: readonly ReadyJob[][]) {
  const tasks = array.map((task) => task.map(({ key, job }) => ({ key, run: canonicalJson(job.run) })));
  const assignment = assignmentSchema.parse(options);
  return writeWhole(path, `${JSON.stringify({ formatVersion: FORMAT.version, assignment, tasks })}\n`);
}

/** Reads what {@link writeManifest} wrote, if the file exists. */
export function readManifest(path: string): Promise<Manifest | undefined> {
  return readStored(path, manifestSchema, FORMAT);
}
