import { errorMessage, UqError } from '@uq/tensor-utils';
import type { Progress } from '@uq/tensor-utils/train';
import type { Checkpoints } from './checkpoints.ts';
import type { Job, Phase, RunContext } from './experiment.ts';
import type { Outcome } from './record.ts';

/** The phase of a run that trains once. */
export const WHOLE_RUN: Phase = { from: 0, to: 1 };

/** What the runner adds to each training of one run. */
export interface TrainingControl {
  progress(share: number): void;
  signal?: AbortSignal;
  checkpoints?: Checkpoints;
  maxSteps?: number;
  /** For each training, by their order, the rows that the device takes at once, if not the whole batch. */
  microBatchSizes?: readonly (number | undefined)[];
}

/**
 * Only a training's first step tells how many steps its epochs make. This is thrown there if the cut would make it
 * longer, and the run then starts again.
 */
class ShorterThanCut extends Error {}

/** `context.training` for one attempt at a run. `shorter` has the trainings that are known to end before `maxSteps`. */
function controlledTraining(control: TrainingControl, shorter: Set<number>): RunContext['training'] {
  const { signal } = control;
  let trainings = 0;
  return async (options, { from, to } = WHOLE_RUN) => {
    const index = trainings++;
    const maxSteps = shorter.has(index) ? undefined : control.maxSteps;
    let ended = false;
    const onProgress = (progress: Progress): unknown => {
      if (maxSteps !== undefined && progress.epochs > (options.epochs ?? Infinity)) {
        shorter.add(index);
        throw new ShorterThanCut();
      }
      ended = progress.step === progress.steps;
      control.progress(from + ((to - from) * progress.step) / progress.steps);
      return options.onProgress?.(progress);
    };
    const checkpoints = await control.checkpoints?.forTraining(index, () => ended || !!signal?.aborted);
    const microBatchSize = control.microBatchSizes?.[index];
    const cut = maxSteps !== undefined && {
      epochs: undefined,
      steps: Math.min(options.steps ?? maxSteps, maxSteps),
    };
    return { ...options, ...cut, microBatchSize, signal, onProgress, checkpoints };
  };
}

/** Carries out one job. A failure is its outcome, and is not thrown. A job that the signal stopped has none. */
export async function executeJob(
  { run, experiment }: Job,
  inputs: Pick<RunContext, 'dataDir' | 'outputOf'>,
  control: TrainingControl,
): Promise<Outcome | undefined> {
  const { progress, signal, checkpoints } = control;
  const shorter = new Set<number>();
  for (;;) {
    try {
      const training = controlledTraining(control, shorter);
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
