import { type Precision, readRecorderOptions } from '../../backend/shared/recorder.ts';
import { describeValue, UqError } from '../../core/checks/errors.ts';
import { checkChoice, checkKeys, checkNumber } from '../../core/checks/options.ts';
import { checkSignal } from '../../core/checks/pacing.ts';
import { type EarlyStoppingOptions, readEarlyStopping } from './early-stopping.ts';
import type { OptimizerName, OptimizerOptions } from './optimizer.ts';
import { cosineSchedule, oneCycleSchedule, type Schedule } from './schedules.ts';
import type { EpochReport, TrainingStep } from './task.ts';

/** What `onProgress` hears after each step. */
export interface Progress extends Pick<TrainingStep, 'epoch' | 'epochs' | 'steps' | 'learningRate'> {
  /** Steps done, this one included, out of `steps`. A run that stops early does fewer. */
  step: number;
  /** This batch's loss. */
  loss: number;
  /** Whether its gradients came from a recorded graph. */
  replayed?: boolean;
}

/** Where checkpoints go, and which one to go on from. */
export interface CheckpointOptions {
  /** Gets each checkpoint: after every epoch, and when `signal` stops the run. Write it under a temporary name, then rename it. */
  save?: (bytes: Uint8Array) => void | Promise<void>;
  /**
   * Gets the same file in consecutive pieces, which saves a copy and can pass the 4 GiB of Node 20's largest array.
   * They are valid until it returns, or its promise settles. Node's `writeFile` takes them as they are.
   */
  savePieces?: (pieces: readonly Uint8Array[]) => void | Promise<void>;
  /** Also saves after every so many steps. */
  everySteps?: number;
  /** A checkpoint of the same network, data, batch size and optimiser. */
  resume?: Uint8Array | ArrayBuffer;
  /** In place of `resume`: the same file in consecutive pieces of any size. */
  resumePieces?: readonly Uint8Array[];
}

/** The options of the training loop. */
export interface TrainOptions {
  /** Default 10. */
  epochs?: number;
  /** The run's length in optimiser steps, in place of `epochs`. */
  steps?: number;
  /** Default 64. A last batch of one row joins the one before it. */
  batchSize?: number;
  /**
   * Differentiates each batch in near-equal parts of at most this many rows, and sums their gradients, to save
   * memory. Batch norm then sees one part at a time. Default: the whole batch at once.
   */
  microBatchSize?: number;
  /** Default `'adam'`. */
  optimizer?: OptimizerName | OptimizerOptions;
  /** Default 0.001. */
  learningRate?: number;
  /** Default `'constant'`. */
  schedule?: 'constant' | 'cosine' | 'one-cycle' | Schedule;
  /** Bounds the joint L2 norm of the gradients. */
  clipNorm?: number;
  /** Default `true`. */
  shuffle?: boolean;
  /** Decides the order of the rows and every step's noise. Default 0. */
  seed?: number;
  /**
   * `'bfloat16'` runs convolutions and matrix products in it, with float32 weights. Where the device lacks it, float32
   * is used, with a warning. Default `'float32'`.
   */
  precision?: Precision;
  /** `false` runs every op by itself, where `native` and `cuda` would replay the step as one graph. Default `true`. */
  replay?: boolean;
  /** Needs validation data. */
  earlyStopping?: EarlyStoppingOptions;
  /** Stops the run between two steps, with an `ABORTED` error. */
  signal?: AbortSignal;
  /** Called after each step. A promise that it returns is awaited. */
  onProgress?: (progress: Progress) => unknown;
  /** Called after each epoch and its validation. A promise that it returns is awaited. */
  onEpoch?: (report: EpochReport) => unknown;
  /** Saves the run as it goes, or resumes one. Default: neither. */
  checkpoints?: CheckpointOptions;
}

/** The keys of {@link TrainOptions}. */
export const TRAIN_KEYS = [
  ...['epochs', 'steps', 'batchSize', 'microBatchSize', 'shuffle', 'seed', 'precision', 'replay'],
  ...['optimizer', 'learningRate', 'schedule', 'clipNorm'],
  ...['earlyStopping', 'signal', 'onProgress', 'onEpoch', 'checkpoints'],
];

/** Checked options, with their defaults and the run's length. */
export type Plan = ReturnType<typeof readPlan>;

const COUNT = { integer: true, min: 1 };

function readSchedule(schedule: TrainOptions['schedule'] = 'constant'): Schedule {
  if (typeof schedule === 'function') return schedule;
  const named = { constant: () => 1, cosine: cosineSchedule(), 'one-cycle': oneCycleSchedule() };
  return named[checkChoice('schedule', schedule, ['constant', 'cosine', 'one-cycle'])];
}

function checkCallback(name: string, callback: unknown, needed = false): void {
  if (typeof callback === 'function' || (callback === undefined && !needed)) return;
  throw new UqError('INVALID_OPTION', `${name} must be a function, but is ${describeValue(callback)}.`);
}

function readCheckpoints(options: CheckpointOptions = {}): CheckpointOptions {
  checkKeys('checkpoints', options, ['save', 'savePieces', 'everySteps', 'resume', 'resumePieces']);
  const { save, savePieces, everySteps, resume, resumePieces } = options;
  if (resumePieces !== undefined && (resume !== undefined || !Array.isArray(resumePieces)))
    throw new UqError('INVALID_OPTION', 'checkpoints.resumePieces must be an array, in place of resume.');
  if (everySteps !== undefined) checkNumber('checkpoints.everySteps', everySteps, COUNT);
  checkCallback('checkpoints.save', save, everySteps !== undefined && !savePieces);
  checkCallback('checkpoints.savePieces', savePieces);
  return options;
}

/** Checks the options of a run over `rows` rows. */
export function readPlan(options: TrainOptions, rows: number) {
  checkKeys('options', options, TRAIN_KEYS);
  const { epochs, clipNorm, microBatchSize } = options;
  if (epochs !== undefined && options.steps !== undefined)
    throw new UqError('INVALID_OPTION', 'epochs and steps are both set. Give only one of them.');
  if (clipNorm !== undefined) checkNumber('clipNorm', clipNorm, { above: 0 });
  if (microBatchSize !== undefined) checkNumber('microBatchSize', microBatchSize, COUNT);
  for (const name of ['onProgress', 'onEpoch'] as const) checkCallback(name, options[name]);
  checkSignal(options.signal);
  if (checkNumber('rows', rows, { integer: true, min: 0 }) === 0) {
    throw new UqError('TOO_FEW_ROWS', 'There are no rows to train on. Give at least one.');
  }
  const batchSize = checkNumber('batchSize', options.batchSize ?? 64, COUNT);
  // Batch norm cannot train on a batch of one row.
  const stepsPerEpoch = Math.max(1, Math.ceil((rows - (batchSize > 1 ? 1 : 0)) / batchSize));
  const steps = options.steps ?? checkNumber('epochs', epochs ?? 10, COUNT) * stepsPerEpoch;
  return {
    ...options,
    ...readRecorderOptions(options),
    epochs: Math.ceil(steps / stepsPerEpoch),
    steps: checkNumber('steps', steps, COUNT),
    stepsPerEpoch,
    batchSize,
    learningRate: checkNumber('learningRate', options.learningRate ?? 1e-3, { above: 0 }),
    schedule: readSchedule(options.schedule),
    shuffle: checkChoice('shuffle', options.shuffle ?? true, [true, false]),
    seed: checkNumber('seed', options.seed ?? 0, { integer: true }),
    earlyStopping: options.earlyStopping === undefined ? undefined : readEarlyStopping(options.earlyStopping),
    checkpoints: readCheckpoints(options.checkpoints),
  };
}

/**
 * Throws now what `train` would throw for these options, for a method that trains in several stages.
 *
 * @internal
 */
export function checkTrainOptions(options: TrainOptions): void {
  readPlan(options, 1);
}
