import { checkChoice, checkKeys, checkNumber, checkSignal, describeValue, UqError } from '@uq/tensor-utils';
import type { Backbone } from '@uq/tensor-utils/train';
import { HEAD_NAMES } from './heads.ts';
import type { HeadName } from './types.ts';

/** How far {@link fitClassifier} is. */
export interface FitProgress {
  /** The stages come in this order. Only a backbone without weights is trained. */
  stage: 'backbone' | 'features' | 'labels' | 'heads' | 'calibration';
  /** How much of the stage is done, from 0 to 1. */
  done: number;
}

/** Options of {@link fitClassifier}. */
export interface FitClassifierOptions {
  /** The share of labels that sets may miss. Default 0.1. */
  alpha?: number;
  /** The share of familiar rows that may be flagged as unfamiliar. Default 0.05. */
  falseAlarmRate?: number;
  /** Turns images into features. One that has weights is left as it is; one without is trained first. */
  backbone?: Backbone;
  /** Takes this head, and tries no other. Default: the best on the validation rows. */
  head?: HeadName;
  /** Decides which rows are set aside, and all training. Default 0. */
  seed?: number;
  /** Any JSON to keep in the saved file, such as the name of the model that made the embeddings. */
  metadata?: unknown;
  /** Hears of each stage as it goes on. */
  onProgress?(progress: FitProgress): void;
  /** Stops the fit, with an `ABORTED` error. */
  signal?: AbortSignal;
}

/** The options, checked and with their defaults. */
export type Settings = FitClassifierOptions &
  Required<Pick<FitClassifierOptions, 'alpha' | 'falseAlarmRate' | 'seed' | 'onProgress'>>;

function asJson(metadata: unknown): unknown {
  try {
    return metadata === undefined ? undefined : JSON.parse(JSON.stringify(metadata));
  } catch (cause) {
    throw new UqError(
      'INVALID_OPTION',
      `metadata is ${describeValue(metadata)}, which is not JSON. Give plain data.`,
      { cause },
    );
  }
}

/** Checks the options before any work. */
export function readOptions(options: FitClassifierOptions): Settings {
  checkKeys('options', options, [
    'alpha',
    'falseAlarmRate',
    'backbone',
    'head',
    'seed',
    'metadata',
    'onProgress',
    'signal',
  ]);
  const { alpha = 0.1, falseAlarmRate = 0.05, seed = 0, head, onProgress = () => {} } = options;
  if (head !== undefined) checkChoice('head', head, HEAD_NAMES);
  if (typeof onProgress !== 'function')
    throw new UqError(
      'INVALID_OPTION',
      `onProgress must be a function, but is ${describeValue(onProgress)}.`,
    );
  checkSignal(options.signal);
  return {
    ...options,
    alpha: checkNumber('alpha', alpha, { above: 0, below: 1 }),
    falseAlarmRate: checkNumber('falseAlarmRate', falseAlarmRate, { above: 0, below: 1 }),
    seed: checkNumber('seed', seed, { integer: true }),
    metadata: asJson(options.metadata),
    onProgress,
  };
}
