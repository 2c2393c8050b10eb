import { join, relative, resolve } from 'node:path';
import { writeWhole } from '@uq/files/disk';
import type { ProgressStream } from '@uq/report';
import { z } from 'zod';
import { type BenchmarkOptions, CHOICES } from '../options/benchmark-options.ts';
import type { UqCommand } from '../package/package-info.ts';
import { readStored } from './read-stored.ts';

/** What decides the runs and their keys, as it is stored. */
const requestSchema = z.object({
  profile: z.enum(CHOICES.profile),
  seeds: z.array(z.number()).readonly().optional(),
  dataDir: z.string().optional(),
  /** The most steps that any training may take. */
  maxSteps: z.number().optional(),
});

/** What {@link requestSchema} reads. */
export type Request = z.infer<typeof requestSchema>;

/** Everything that another process needs to carry out a benchmark's jobs. `tables` are ids of tables or papers. */
export const assignmentSchema = requestSchema.extend({
  tables: z.array(z.string()).readonly().optional(),
  outDir: z.string(),
  backend: z.enum(CHOICES.backend),
});

/** What {@link assignmentSchema} reads. */
export type Assignment = z.infer<typeof assignmentSchema>;

/** The tables to fill, and the runs to carry out. The tables are filled from every run. */
export type Selection = Omit<Assignment, 'backend'> & Pick<BenchmarkOptions, 'methods' | 'datasets'>;

/** What to run, where, and who hears of it. */
export interface Execution extends Assignment, Omit<BenchmarkOptions, keyof Assignment> {
  log: ProgressStream;
  /** What `jobs` and Slurm's tasks start. */
  uq: UqCommand;
}

const FILE = 'request.json';
const FORMAT = { name: 'request', version: 1, remedy: 'Delete it, and give --profile and --data.' };

/** Keeps the request for `uq report`. The data folder's path is relative, so that the two can move together. */
export function saveRequest({ profile, seeds, dataDir, maxSteps, outDir }: Selection): Promise<void> {
  const stored = { profile, seeds, dataDir: dataDir && relative(outDir, dataDir), maxSteps };
  return writeWhole(join(outDir, FILE), `${JSON.stringify({ formatVersion: FORMAT.version, ...stored })}\n`);
}

/** The request of the last benchmark that wrote to this folder. */
export async function lastRequest(outDir: string): Promise<Request | undefined> {
  const stored = await readStored(join(outDir, FILE), requestSchema, FORMAT);
  if (stored?.dataDir !== undefined) stored.dataDir = resolve(outDir, stored.dataDir);
  return stored;
}
