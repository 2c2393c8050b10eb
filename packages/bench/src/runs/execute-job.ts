import { UqError } from '@uq/tensor-utils';
import { errorMessage } from '../io/error-message.ts';
import type { Job, RunContext } from './experiment.ts';
import type { Provenance } from './provenance.ts';
import { RECORD_FORMAT_VERSION, type RunRecord, runRecordSchema } from './record.ts';

type Outcome = { status: 'done'; metrics: unknown; details: unknown } | { status: 'failed'; error: string };

async function attempt({ run, experiment }: Job, context: RunContext): Promise<Outcome> {
  try {
    const { metrics, details } = await experiment.execute(run, context);
    // JSON would turn these into null, which means something else.
    const broken = Object.entries(metrics).find(([, value]) => value !== null && !Number.isFinite(value));
    if (broken) throw new UqError('NON_FINITE', `The metric ${broken[0]} is ${broken[1]}.`);
    return { status: 'done', metrics, details };
  } catch (error) {
    if (process.env.UQ_DEBUG) console.error(error);
    return { status: 'failed', error: errorMessage(error) };
  }
}

/** Carries out one job. A failure becomes its record, and is not thrown. */
export async function executeJob(
  job: Job,
  context: RunContext,
  provenance: Provenance & { backend: string | null },
): Promise<RunRecord> {
  const start = performance.now();
  const outcome = await attempt(job, context);
  const record = {
    formatVersion: RECORD_FORMAT_VERSION,
    run: job.run,
    ...provenance,
    seconds: Math.round(performance.now() - start) / 1000,
    finishedAt: new Date().toISOString(),
    ...outcome,
  };
  // Through JSON, so that a fresh result is exactly what a resumed benchmark reads.
  return runRecordSchema.parse(JSON.parse(JSON.stringify(record)));
}
