import {
  checkChoice,
  checkKeys,
  checkNumber,
  type Label,
  type MatrixInput,
  readClasses,
  UqError,
} from '@uq/tensor-utils';
import { SCORE_VERSION } from '../engine/versions.ts';
import { checkNotJoined, checkShare, type Level, readLevel } from '../guarantee/level.ts';
import {
  checkOnePerClass,
  checkScoreFits,
  checkScoreSettings,
  type Evidence,
  METHODS,
  type Method,
  type ScoreFunction,
  type ScoreSettings,
  type UtilityFunction,
} from '../scores/settings.ts';
import type { Sample } from './sample.ts';

/** How to calibrate. A setting that the method does not have is checked, and has no effect. */
export interface CalibrateOptions<Name extends Label = Label> extends Level {
  /** The score. Default `'ecp'` for logits, `'lac'` for probabilities. `'auto'` picks the smallest sets, and tunes `lambda` and `kReg`. */
  readonly method?: Method | 'auto' | ScoreFunction;
  /** The name of each column. Sets then hold names, and labels may be names. */
  readonly classes?: readonly Name[];
  /** Divides the logits before the softmax. `'fit'` minimises the log loss. Default 1. */
  readonly temperature?: number | 'fit';
  /** Whether APS, RAPS, SAPS, top-k and Base use a uniform draw for each row. Default true. */
  readonly randomized?: boolean;
  /** Decides the draws and the rows that are set aside. Default 0. */
  readonly seed?: number;
  /** If false, a set that would be empty holds the most likely class. Default true. */
  readonly allowEmpty?: boolean;
  /** The penalty of RAPS (default 0.1) or the weight of SAPS (default 0.2). `'size'` tunes it for small sets, `'adaptivity'` for low SSCV. */
  readonly lambda?: number | 'size' | 'adaptivity';
  /** How many classes RAPS leaves unpenalised. `'fit'` takes the 1 − alpha quantile of the true class's rank. Default 5. */
  readonly kReg?: number | 'fit';
  /** Added to the denominator of ECP's cost. Default 1e-8; 0 is Eq. 10 as printed. */
  readonly epsilon?: number;
  /** ECP's activation. Default `'relu'`. */
  readonly evidence?: Evidence;
  /** ECP's prior probability of each class (Definition 2). Default equal. */
  readonly baseRates?: ArrayLike<number>;
  /** ECP's utility (Eq. 8). Default `'softmax'`. */
  readonly utility?: 'softmax' | 'uniform' | UtilityFunction;
  /** Makes coverage hold for each class, or for each cluster of classes with similar scores. */
  readonly conditionOn?: 'class' | 'cluster';
  /** With `conditionOn: 'cluster'`: their number (default: one for each 150 rows, up to ten), or each class's cluster. */
  readonly clusters?: number | readonly Label[];
  /** The share of rows that is set aside when anything is fitted, tuned, picked or clustered. Default 0.3. */
  readonly tuningShare?: number;
  /**
   * How the given labels go wrong: the share that went to any other class, or the probability of each label for each
   * true class, `[true, given]`. Sets then cover the true class, not the label that it would be given.
   */
  readonly labelNoise?: number | MatrixInput;
}

/** Checked options. What is still to be fitted holds its default in `score`. */
export type Plan = ReturnType<typeof readPlan>;

const KEYS =
  'alpha delta method classes temperature randomized seed allowEmpty lambda kReg epsilon evidence baseRates utility conditionOn clusters tuningShare labelNoise';

/** The word that asks for a setting to be fitted, if the value is one. */
function wordOf<const Word>(name: string, value: unknown, words: readonly Word[]): Word | undefined {
  return typeof value === 'string' ? checkChoice(`${name}, if not a number,`, value, words) : undefined;
}

function readClusters({ conditionOn, clusters }: CalibrateOptions): number | Label[] | undefined {
  if (clusters === undefined) return undefined;
  if (conditionOn !== 'cluster') {
    throw new UqError('INVALID_OPTION', `clusters has no effect alone. Give conditionOn: 'cluster' with it.`);
  }
  if (!Array.isArray(clusters)) return checkNumber('clusters', clusters, { integer: true, min: 1 });
  return Array.from(clusters, (name, k) =>
    typeof name === 'string' ? name : checkNumber(`clusters[${k}]`, name),
  );
}

/** Checks the options, and fills in the defaults. */
export function readPlan(options: CalibrateOptions) {
  checkKeys('options', options, KEYS.split(' '));
  const { method = 'lac', allowEmpty = true, tuningShare = 0.3, conditionOn } = options;
  if (typeof method !== 'function') checkChoice('method', method, [...METHODS, 'auto']);
  const auto = method === 'auto';
  const { temperature = 1, randomized = true, seed = 0, epsilon = 1e-8, evidence = 'relu' } = options;
  const defaultLambda = method === 'saps' ? 0.2 : 0.1;
  const { lambda = auto ? 'size' : defaultLambda, kReg = auto ? 'fit' : 5, utility = 'softmax' } = options;
  const fitsTemperature = wordOf('temperature', temperature, ['fit']) !== undefined;
  const fitsKReg = wordOf('kReg', kReg, ['fit']) !== undefined;
  const lambdaGoal = wordOf('lambda', lambda, ['size', 'adaptivity']);
  if (conditionOn !== undefined) checkChoice('conditionOn', conditionOn, ['class', 'cluster']);
  return {
    ...readLevel(options),
    conditionOn,
    labelNoise: options.labelNoise,
    clusters: readClusters(options),
    /** False until the outputs have decided the default method. */
    hasMethod: options.method !== undefined,
    allowEmpty: checkChoice('allowEmpty', allowEmpty, [true, false]),
    classes: readClasses(options.classes),
    tuningShare: checkShare('tuningShare', tuningShare),
    score: checkScoreSettings({
      version: SCORE_VERSION,
      method: auto ? 'lac' : method,
      temperature: fitsTemperature ? 1 : temperature,
      lambda: lambdaGoal ? defaultLambda : lambda,
      kReg: fitsKReg ? 5 : kReg,
      baseRates: options.baseRates,
      ...{ randomized, seed, epsilon, evidence, utility },
    }),
    fit: {
      temperature: fitsTemperature,
      method: auto,
      kReg: fitsKReg && (auto || method === 'raps'),
      lambda: auto || method === 'raps' || method === 'saps' ? lambdaGoal : undefined,
      clusters: conditionOn === 'cluster' && !Array.isArray(options.clusters),
    },
  };
}

/** Whether rows must be set aside. */
export function needsTuning({ fit }: Plan): boolean {
  return Object.values(fit).some(Boolean);
}

/** The plan with the default method for these outputs. It throws where the options and the data do not go together. */
export function matchPlan(plan: Plan, { outputs, groups, weights }: Sample): Plan {
  const { clusters, conditionOn, delta } = plan;
  const { kind, named, classCount } = outputs;
  // Only raw logits have the evidence that ECP needs.
  const method = kind === 'logits' && named !== 'tokens' ? 'ecp' : 'lac';
  const score: ScoreSettings = plan.hasMethod ? plan.score : { ...plan.score, method };
  checkScoreFits(score, kind, classCount);
  if (Array.isArray(clusters)) checkOnePerClass('clusters', clusters, classCount);
  const labelNoise = plan.labelNoise !== undefined;
  const others = { conditionOn, delta, groups, weights, labelNoise };
  if (score.method === 'base') checkNotJoined(`method 'base' is not calibrated, so it`, others);
  if (labelNoise) checkNotJoined('labelNoise', { delta, weights });
  return { ...plan, score, hasMethod: true };
}
