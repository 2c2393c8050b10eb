import type { Progress } from '@uq/tensor-utils/train';
import type { Checkpoints } from './checkpoints.ts';
import type { Phase, RunContext } from './experiment.ts';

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
  /** The trainings, by their order, that are known to end before `maxSteps`. */
  shorter: Set<number>;
}

/**
 * Only a training's first step tells how many steps its epochs make. This is thrown there if the cut would make it
 * longer, and the run then starts again.
 */
export class ShorterThanCut extends Error {}

/** `context.training` for one attempt at a run. */
export function controlledTraining(control: TrainingControl): RunContext['training'] {
  const { signal, shorter } = control;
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
