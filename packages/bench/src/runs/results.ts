import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { statPath, writeWhole } from '@uq/files/disk';
import { UqError } from '@uq/tensor-utils';
import type { Job } from './experiment.ts';
import { chooseJobs, type Plan, planJobs, type ReadyJob } from './plan.ts';
import { readStored } from './read-stored.ts';
import { RECORD_FORMAT, type RunRecord, runRecordSchema } from './record.ts';
import type { Selection } from './request.ts';
import { describeRun, type Json, type RunOutput, runId } from './run.ts';

/** What is known of a plan's jobs so far. Each record is a file of its own, so that several processes can share the folder. */
export class Results {
  private readonly byKey = new Map<string, RunRecord>();

  constructor(
    readonly plan: Plan,
    private readonly outDir: string,
    /** The part of the plan that is to be carried out. */
    readonly chosen = plan,
  ) {}

  private pathOf(key: string): string {
    return join(this.outDir, 'runs', `${key}.json`);
  }

  /** Where an unfinished run keeps its lock and its checkpoints. Without a key, the folder of them all. */
  workFolder(key = ''): string {
    return join(this.outDir, 'running', key);
  }

  /** The record under a key, as it was last read or added. */
  record(key: string): RunRecord | undefined {
    return this.byKey.get(key);
  }

  /** The record under a key, with whatever another process has stored since. A finished one is read only once. */
  async refresh(key: string): Promise<RunRecord | undefined> {
    const known = this.byKey.get(key);
    const record =
      known?.status === 'done' ? known : await readStored(this.pathOf(key), runRecordSchema, RECORD_FORMAT);
    if (record) this.byKey.set(key, record);
    return record;
  }

  /** Stores a job's record. A failure never replaces a result that another process has stored. */
  async add(key: string, record: RunRecord): Promise<void> {
    if (record.status === 'failed' && (await this.refresh(key))?.status === 'done') return;
    await writeWhole(this.pathOf(key), `${JSON.stringify(record)}\n`);
    this.byKey.set(key, record);
  }

  /** The record of each job that finished or failed. */
  records(): RunRecord[] {
    return [...this.byKey.values()];
  }

  /** The chosen jobs that can run, in an order that they can run in. */
  ready(): ReadyJob[] {
    return [...this.chosen.values()].filter((planned) => 'key' in planned);
  }

  /** Those of them that have not finished, failed ones included. */
  pending(): ReadyJob[] {
    return this.ready().filter(({ key }) => this.record(key)?.status !== 'done');
  }

  /** A job's output, or a sentence that says why there is none. */
  lookUp<Details extends Json>(job: Job<Details>): RunOutput<Details> | string {
    const planned = this.plan.get(runId(job.run));
    if (!planned) throw new Error(`${describeRun(job.run)} is read, but was not declared.`);
    if ('missing' in planned) return planned.missing.replaceAll('\n', ' ');
    const record = this.byKey.get(planned.key);
    if (!record) return 'The run has not finished.';
    return record.status === 'failed'
      ? `The run failed: ${record.error}`
      : { metrics: record.metrics, details: record.details as Json as Details };
  }

  /** The output of a job that another needs. It is an error if there is none. */
  outputOf<Details extends Json>(job: Job<Details>): RunOutput<Details> {
    const found = this.lookUp(job);
    if (typeof found === 'string') throw new Error(`It needs ${describeRun(job.run)}. ${found}`);
    return found;
  }

  /** The steps that these jobs are cut to, if any of them is. */
  maxStepsOf(jobs: readonly Job[]): number | undefined {
    const planned = jobs.flatMap(({ run }) => this.plan.get(runId(run)) ?? []);
    return planned.flatMap((one) => ('key' in one ? (one.maxSteps ?? []) : []))[0];
  }

  /** The outputs of those jobs that finished. */
  outputs<Details extends Json>(jobs: readonly Job<Details>[]): RunOutput<Details>[] {
    return jobs.map((job) => this.lookUp(job)).filter((found) => typeof found !== 'string');
  }
}

/** Plans the jobs on the data at hand, and reads what the output folder has for them. */
export async function openResults(
  jobs: readonly Job[],
  { dataDir, maxSteps, outDir, methods, datasets }: Selection,
): Promise<Results> {
  if (dataDir !== undefined && !existsSync(dataDir)) {
    throw new UqError(
      'DATA_MISSING',
      `--data is "${dataDir}", which does not exist. Give the folder of data sets.`,
    );
  }
  if (existsSync(outDir) && !statPath(outDir)?.isDirectory()) {
    throw new UqError('INVALID_OPTION', `--out is "${outDir}", which is a file. Give a folder.`);
  }
  const plan = await planJobs(jobs, dataDir, maxSteps);
  const results = new Results(plan, outDir, chooseJobs(plan, { methods, datasets }));
  for (const planned of plan.values()) if ('key' in planned) await results.refresh(planned.key);
  return results;
}
