// What is fitted on rows set aside: the temperature, the score and its parameters, and clusters of classes.
import {
  appearanceOf,
  conformalRank,
  createRandom,
  deriveSeed,
  firstWhere,
  kMeans,
  type Outputs,
  readMatrix,
} from '@uq/tensor-utils';
import { fitTemperature } from '@uq/tensor-utils/metrics';
import { minimumRows, tooFewRows } from '../guarantee/level.ts';
import { select } from '../guarantee/select.ts';
import { measureSets } from '../predictor/answers.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import type { Method, ScoreSettings } from '../scores/settings.ts';
import type { Plan } from './plan.ts';
import type { Sample } from './sample.ts';

/** Whether so many rows leave enough both to tune on and to calibrate on. */
export function canSetAside(rows: number, { alpha, delta, fit, score, tuningShare }: Plan): boolean {
  const aside = Math.round(rows * tuningShare);
  const toTune = fit.method || fit.lambda || fit.kReg ? minimumRows(alpha) : 1;
  return aside >= toTune && rows - aside >= (score.method === 'base' ? 0 : minimumRows(alpha, delta));
}

/**
 * Divides the rows at random into those to tune on and those to calibrate on. No score that sets a threshold has
 * then shaped the score function, which is what the guarantee needs.
 */
export function setAside(rows: number, plan: Plan): [tuning: Int32Array, rest: Int32Array] {
  if (!canSetAside(rows, plan)) {
    const needed = firstWhere(rows, 2 ** 52, (count) => canSetAside(count, plan));
    throw tooFewRows(rows, needed, plan, ` when a share of ${plan.tuningShare} is set aside for tuning`);
  }
  const order = createRandom(deriveSeed(plan.score.seed, 'set aside')).permutation(rows);
  const aside = Math.round(rows * plan.tuningShare);
  return [order.slice(0, aside).sort(), order.slice(aside).sort()];
}

const AUTO_METHODS: Method[] = ['lac', 'ecp', 'saps', 'raps', 'aps', 'margin', 'topk'];

/** The values of λ that are tried: for RAPS those of Angelopoulos et al. (2020). */
const LAMBDAS = {
  size: [0.001, 0.01, 0.1, 0.2, 0.5],
  adaptivity: [0, 1e-5, 1e-4, 8e-4, 9e-4, 1e-3, 1.5e-3, 2e-3],
  saps: [0.02, 0.05, 0.1, 0.2, 0.3, 0.5],
};

/** The score that is a class's 1-based rank. */
export function rankScore(score: ScoreSettings): ScoreSettings {
  return { ...score, method: 'topk', randomized: false };
}

/**
 * The scores that tuning picks from: for each method, one for each λ. The first wins a tie.
 *
 * @param ranks - The true class's rank in each tuning row, which sets kReg.
 */
export function listCandidates(plan: Plan, outputs: Outputs, ranks: Float64Array): ScoreSettings[][] {
  const { fit, score, alpha } = plan;
  const usable = AUTO_METHODS.filter((method) => method !== 'ecp' || appearanceOf(outputs) === 'logits');
  const rank = Math.min(select(ranks, conformalRank(ranks.length, alpha)), outputs.classCount);
  return (fit.method ? usable : [score.method]).map((method) => {
    const start = { ...score, method, kReg: fit.kReg && method === 'raps' ? rank : score.kReg };
    if (!fit.lambda || (method !== 'raps' && method !== 'saps')) return [start];
    return LAMBDAS[method === 'saps' ? method : fit.lambda].map((lambda) => ({ ...start, lambda }));
  });
}

function temperatureOf({ outputs, labels }: Sample): number {
  const rows = Array.from(labels, (_, i) => outputs.row(i));
  const named = outputs.kind === 'logits' ? { logits: rows } : { probabilities: rows };
  return Math.min(fitTemperature(named, labels), 1e6);
}

/**
 * The score with everything fitted that the plan leaves open: the temperature, then kReg, λ and the method.
 *
 * @param all - The outputs that `rows` were set aside from.
 */
export function tuneScore(rows: Sample, plan: Plan, all: Outputs): ScoreSettings {
  const { fit, alpha, allowEmpty } = plan;
  const { outputs, labels } = rows;
  /** The candidate that does best when calibrated and judged on the tuning rows. */
  function best(candidates: ScoreSettings[], measure: 'meanSize' | 'sscv'): ScoreSettings {
    if (candidates.length === 1) return candidates[0];
    const results = candidates.map((score) => {
      const largest = select(scoreLabels(outputs, labels, score), conformalRank(outputs.rows, alpha));
      const rule = { score, allowEmpty, thresholds: () => ({ largest }) };
      return measureSets(rule, { outputs }, labels, alpha)[measure];
    });
    return candidates[results.indexOf(Math.min(...results))];
  }
  const score = fit.temperature ? { ...plan.score, temperature: temperatureOf(rows) } : plan.score;
  const ranks = fit.kReg ? scoreLabels(outputs, labels, rankScore(score)) : new Float64Array(0);
  const ofMethods = listCandidates({ ...plan, score }, all, ranks).map((candidates) =>
    best(candidates, fit.lambda === 'size' ? 'meanSize' : 'sscv'),
  );
  return best(ofMethods, 'meanSize');
}

/** The quantiles that describe a class's scores (Ding et al., 2023). */
const QUANTILES = [0.5, 0.6, 0.7, 0.8, 0.9];
/** A class with fewer rows set aside is too rare to describe. All such classes form one cluster. */
const FEWEST_ROWS = 3;
/** By default a cluster gets about this many calibration rows, or more, and there are at most `MOST_CLUSTERS`. */
const ROWS_PER_CLUSTER = 150;
const MOST_CLUSTERS = 10;

/**
 * The cluster of each class, by k-means on quantiles of its scores (Ding et al., 2023). Scores are first replaced by
 * their rank among all, so that the result is the same on any scale and an infinite score does no harm.
 *
 * @param calibrationRows - How many rows are left to set the clusters' thresholds.
 */
export function clusterClasses({ outputs, labels }: Sample, calibrationRows: number, plan: Plan): number[] {
  const scores = scoreLabels(outputs, labels, plan.score);
  const sorted = scores.slice().sort();
  const ranks = Array.from({ length: outputs.classCount }, (): number[] => []);
  for (const [i, score] of scores.entries()) {
    ranks[labels[i]].push(firstWhere(0, sorted.length, (j) => sorted[j] >= score) / sorted.length);
  }
  const common = ranks.filter((ofClass) => ofClass.length >= FEWEST_ROWS);
  const points = common.map((ofClass) => {
    ofClass.sort((a, b) => a - b);
    return QUANTILES.map((level) => ofClass[Math.ceil(level * ofClass.length) - 1]);
  });
  const affordable = Math.floor(calibrationRows / ROWS_PER_CLUSTER);
  const assigned = kMeans(
    readMatrix(points, 'points'),
    typeof plan.clusters === 'number' ? plan.clusters : Math.max(1, Math.min(affordable, MOST_CLUSTERS)),
    createRandom(deriveSeed(plan.score.seed, 'clusters')),
  );
  let next = 0;
  return ranks.map((ofClass) => (ofClass.length >= FEWEST_ROWS ? assigned[next++] : -1));
}
