import { checkChoice, checkKeys, checkNumber, type Label, readClasses, UqError } from '@uq/tensor-utils';
import { SCORE_VERSION } from '../engine/versions.ts';
import { checkShare, readLevel } from '../guarantee/level.ts';
import { checkScoreFits, checkScoreSettings, METHODS, type ScoreSettings } from '../scores/settings.ts';
import type { CalibrateOptions } from './options.ts';
import type { Sample } from './sample.ts';

/** Checked options. What is still to be fitted holds its default in `score`. */
export interface Plan {
  readonly alpha: number;
  readonly delta?: number;
  readonly allowEmpty: boolean;
  readonly classes?: readonly Label[];
  readonly score: ScoreSettings;
  /** False until the outputs have decided the default method. */
  readonly hasMethod: boolean;
  readonly conditionOn?: 'class' | 'cluster';
  readonly clusters?: number | readonly Label[];
  readonly tuningShare: number;
  readonly fit: {
    readonly temperature: boolean;
    readonly method: boolean;
    readonly kReg: boolean;
    readonly lambda?: 'size' | 'adaptivity';
    readonly clusters: boolean;
  };
}

const KEYS =
  'alpha delta method classes temperature randomized seed allowEmpty lambda kReg epsilon evidence baseRates utility conditionOn clusters tuningShare';

/** The word that asks for a setting to be fitted, if the value is one. */
function wordOf<const Word>(name: string, value: unknown, words: readonly Word[]): Word | undefined {
  return typeof value === 'string' ? checkChoice(`${name}, if not a number,`, value, words) : undefined;
}

function readConditioning({
  conditionOn,
  clusters,
}: CalibrateOptions): Pick<Plan, 'conditionOn' | 'clusters'> {
  if (conditionOn !== undefined) checkChoice('conditionOn', conditionOn, ['class', 'cluster']);
  if (clusters === undefined) return { conditionOn };
  if (conditionOn !== 'cluster') {
    throw new UqError('INVALID_OPTION', `clusters has no effect alone. Give conditionOn: 'cluster' with it.`);
  }
  if (!Array.isArray(clusters)) {
    return { conditionOn, clusters: checkNumber('clusters', clusters, { integer: true, min: 1 }) };
  }
  const named = Array.from(clusters, (name, k) =>
    typeof name === 'string' ? name : checkNumber(`clusters[${k}]`, name),
  );
  return { conditionOn, clusters: named };
}

/** Checks the options, and fills in the defaults. */
export function readPlan(options: CalibrateOptions): Plan {
  checkKeys('options', options, KEYS.split(' '));
  const { method = 'lac', allowEmpty = true, tuningShare = 0.3 } = options;
  if (typeof method !== 'function') checkChoice('method', method, [...METHODS, 'auto']);
  const auto = method === 'auto';
  const { temperature = 1, randomized = true, seed = 0, epsilon = 1e-8, evidence = 'relu' } = options;
  const defaultLambda = method === 'saps' ? 0.2 : 0.1;
  const { lambda = auto ? 'size' : defaultLambda, kReg = auto ? 'fit' : 5, utility = 'softmax' } = options;
  const fitsTemperature = wordOf('temperature', temperature, ['fit']) !== undefined;
  const fitsKReg = wordOf('kReg', kReg, ['fit']) !== undefined;
  const lambdaGoal = wordOf('lambda', lambda, ['size', 'adaptivity']);
  const conditioning = readConditioning(options);
  return {
    ...readLevel(options),
    ...conditioning,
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
      clusters: conditioning.conditionOn === 'cluster' && !Array.isArray(conditioning.clusters),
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
  if (Array.isArray(clusters) && clusters.length !== classCount) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `clusters has ${clusters.length} values for ${classCount} classes. Give the cluster of each class.`,
    );
  }
  if (score.method === 'base' && (conditionOn || delta || groups || weights)) {
    throw new UqError(
      'INVALID_OPTION',
      `method 'base' is not calibrated, so it takes no conditionOn, delta, groups or weights. Use 'aps'.`,
    );
  }
  return { ...plan, score, hasMethod: true };
}
