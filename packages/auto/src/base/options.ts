import { checkChoice, checkNumber, describeValue, UqError, withDefaults } from '@uq/tensor-utils';
import { type Backbone, checkTrainOptions } from '@uq/tensor-utils/train';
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
  /** Takes this head. Default: the better one on held-out rows. */
  head?: HeadName;
  /**
   * What sets and probabilities are about. With `'auto'`, the default, that is the true class where wrong labels are
   * identified, and else the label that a row would be given. With `'given'` it is always that label, mistakes included.
   */
  promise?: 'auto' | 'given';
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
  Required<Pick<FitClassifierOptions, 'alpha' | 'falseAlarmRate' | 'promise' | 'seed' | 'onProgress'>>;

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
  const settings = withDefaults<Settings>('options', options, {
    alpha: 0.1,
    falseAlarmRate: 0.05,
    backbone: undefined,
    head: undefined,
    promise: 'auto',
    seed: 0,
    metadata: undefined,
    onProgress: () => {},
    signal: undefined,
  });
  const { alpha, falseAlarmRate, head, seed, onProgress, signal } = settings;
  for (const [name, rate] of Object.entries({ alpha, falseAlarmRate }))
    checkNumber(name, rate, { above: 0, below: 1 });
  if (head !== undefined) checkChoice('head', head, ['softmax', 'mlp']);
  checkChoice('promise', settings.promise, ['auto', 'given']);
  checkTrainOptions({ seed, signal, onProgress: onProgress as () => void });
  return { ...settings, metadata: asJson(options.metadata) };
}
