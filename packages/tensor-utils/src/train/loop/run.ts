import type { Recorder } from '../../backend/shared/recorder.ts';
import type { Random } from '../../core/sampling/random.ts';
import type { BestEpoch } from './early-stopping.ts';
import type { Optimizer } from './optimizer.ts';
import type { Plan } from './options.ts';
import type { EpochReport, TrainingTask } from './task.ts';

/** All of the loop's own state. Every random draw follows from `seed` and `step`. */
export interface LoopState {
  seed: number;
  step: number;
  /** Sums over the rows of the current epoch. */
  totals: { rows: number; loss: number; metrics: Record<string, number> };
  history: EpochReport[];
  best?: BestEpoch;
}

/** One call of the loop. */
export interface Run {
  task: TrainingTask<unknown>;
  plan: Plan;
  optimizer: Optimizer;
  recorder: Recorder;
  state: LoopState;
  /** The next step's batch, if it was prepared ahead, and the generator that it drew from. */
  ahead?: { batch: Promise<() => unknown>; random: Random };
}
