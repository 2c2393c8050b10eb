import { clock } from '@uq/report';
import type { Progress } from '@uq/tensor-utils/train';
import { type TrainingControl, WHOLE_RUN } from './execute-job.ts';
import type { Job, RunContext } from './experiment.ts';

/** How long one step of a job takes, and all of the job at that pace. */
export interface StepTiming {
  stepSeconds: number;
  runSeconds: number;
}

/** Steps are timed until they have taken this long. */
const SAMPLE_SECONDS = 1;
/** The first steps record and check the graph that later ones replay. Slow ones are not waited for. */
const WARM_UP = { steps: 5, seconds: 10 };

/** Starts a job at its real size, times the steps after a warm-up, and abandons it. */
export async function measureStep(
  { run, experiment }: Job,
  inputs: Pick<RunContext, 'dataDir' | 'outputOf'>,
  { signal, microBatchSizes = [] }: Pick<TrainingControl, 'signal' | 'microBatchSizes'>,
): Promise<StepTiming | undefined> {
  let timing: StepTiming | undefined;
  const training: RunContext['training'] = async (options, { from, to } = WHOLE_RUN) => {
    const startedAt = clock();
    let warm: { step: number; at: number } | undefined;
    const onProgress = ({ step, steps }: Progress): void => {
      if (!warm) {
        const isWarm = step >= Math.min(WARM_UP.steps, steps - 1) || clock() - startedAt > WARM_UP.seconds;
        if (isWarm) warm = { step, at: clock() };
        return;
      }
      const elapsed = clock() - warm.at;
      if (elapsed < SAMPLE_SECONDS && step < steps) return;
      const stepSeconds = elapsed / (step - warm.step);
      timing = { stepSeconds, runSeconds: (stepSeconds * steps) / (to - from) };
      throw new Error('Enough steps are timed.');
    };
    return { ...options, microBatchSize: microBatchSizes[0], signal, onProgress };
  };
  // A job that fails here fails again when it is run, and is recorded then.
  await experiment.execute(run, { ...inputs, progress() {}, training }).catch(() => {});
  return timing;
}
