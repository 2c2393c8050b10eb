import { errorMessage, UqError } from '@uq/tensor-utils';
import type { Job, RunContext } from './experiment.ts';
import type { Outcome } from './record.ts';
import { controlledTraining, ShorterThanCut, type TrainingControl } from './training.ts';

/** Carries out one job. A failure is its outcome, and is not thrown. A job that the signal stopped has none. */
export async function executeJob(
  { run, experiment }: Job,
  inputs: Pick<RunContext, 'dataDir' | 'outputOf'>,
  control: Omit<TrainingControl, 'shorter'>,
): Promise<Outcome | undefined> {
  const { progress, signal, checkpoints } = control;
  const shorter = new Set<number>();
  for (;;) {
    try {
      const training = controlledTraining({ ...control, shorter });
      const { metrics, details } = await experiment.execute(run, { ...inputs, progress, training });
      // JSON would turn these into null, which means something else.
      const broken = Object.entries(metrics).find(([, value]) => value !== null && !Number.isFinite(value));
      if (broken) throw new UqError('NON_FINITE', `The metric ${broken[0]} is ${broken[1]}.`);
      return { status: 'done', metrics, details };
    } catch (error) {
      if (signal?.aborted) return undefined;
      if (error instanceof ShorterThanCut || (await checkpoints?.recover(error))) continue;
      if (process.env.UQ_DEBUG) console.error(error);
      return { status: 'failed', error: errorMessage(error) };
    }
  }
}
