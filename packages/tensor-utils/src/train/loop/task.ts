import type { Random } from '../../core/sampling/random.ts';
import type { Module } from '../../nn/base/module.ts';
import type { ForwardContext } from '../../nn/base/parameter.ts';
import type { LossGradients, LossOutput } from '../../nn/gradients.ts';
import type { Position } from './schedules.ts';

/** One optimiser step. It is also the forward context of that step: pass it to `forward`. */
export interface TrainingStep extends ForwardContext, Position {
  /** Counts from 0. */
  readonly epoch: number;
  /** The run's length in epochs. With the option `steps`, the last may be a part of one. */
  readonly epochs: number;
  /** After the schedule. */
  readonly learningRate: number;
  /** This step's own generator. Draw all noise from it, and a resumed run repeats exactly. */
  readonly random: Random;
}

/** The values of the `records` that came with a step's loss, each flat. */
export type StepRecords = Record<string, Float32Array>;

/** What one epoch came to. */
export interface EpochReport {
  /** Counts from 0. */
  epoch: number;
  /** The mean training loss. */
  loss: number;
  /** The mean of each scalar record. */
  metrics: Record<string, number>;
  /** The figures on held-out data, if there is any. A classifier reports `loss` and `accuracy`. */
  validation?: Record<string, number>;
}

/** What {@link train} trains. Give `loss`, or `gradients` for a step of your own. */
export interface TrainingTask<Batch> {
  /** Everything that is updated and checkpointed. Parameters with no value yet are drawn from the seed. */
  module: Module;
  /** How many training rows there are. `loadBatch` is given numbers below this. */
  rows: number;
  /** The batch of these rows. The loop disposes every tensor in it, at any depth, after the step. */
  loadBatch(indices: Int32Array, step: TrainingStep): Batch | Promise<Batch>;
  /**
   * The same batch as `loadBatch`, in two parts: work on the host, which runs during the step before, and a function
   * that then makes the tensors. `random` is the step's own. Give it only if no step changes what a batch holds.
   */
  prepareBatch?(indices: Int32Array, random: Random): Promise<() => Batch>;
  /** A hint, before a step, of the rows that the step after it loads. */
  prefetch?(indices: Int32Array): void;
  /** Runs inside `tf.tidy`. */
  loss?(batch: Batch, step: TrainingStep): LossOutput;
  /** Runs inside `tf.tidy`. Build it from `lossGradients`, `adaptedContext` and `addGradients`. */
  gradients?(batch: Batch, step: TrainingStep): LossGradients;
  /** After the update, while the batch is still alive. */
  afterStep?(batch: Batch, records: StepRecords, step: TrainingStep): void | Promise<void>;
  /** Before validation. */
  afterEpoch?(epoch: number): void | Promise<void>;
  /** Named figures on held-out data, after each epoch. */
  validate?(): Promise<Record<string, number>>;
  /** What a checkpoint needs besides the module: JSON and typed arrays, nested in any way. */
  saveState?(): unknown;
  /** Takes back what `saveState` returned when a run resumes, after the weights are set. */
  restoreState?(state: unknown): void;
  /** Facts that a checkpoint must share with this task to be resumed by it. */
  identity?: Record<string, string | number>;
}
