import { type Appearance, conformalRank, type Outputs } from '@uq/tensor-utils';
import { fitTemperature } from '@uq/tensor-utils/metrics';
import type { Evaluation } from '../predictor/evaluation.ts';
import { measureSets } from '../predictor/sets.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import type { Method, ScoreSettings } from '../scores/settings.ts';
import type { Plan } from './plan.ts';

/** The values of λ that are tried: for RAPS those of Angelopoulos et al. (2020). */
const LAMBDAS = {
  size: [0.001, 0.01, 0.1, 0.2, 0.5],
  adaptivity: [0, 1e-5, 1e-4, 8e-4, 9e-4, 1e-3, 1.5e-3, 2e-3],
  saps: [0.02, 0.05, 0.1, 0.2, 0.3, 0.5],
};

/** What `'auto'` tries. The first wins a tie. */
export function candidateMethods(appearance: Appearance): Method[] {
  return [
    'lac',
    ...(appearance === 'logits' ? (['ecp'] as const) : []),
    'saps',
    'raps',
    'aps',
    'margin',
    'topk',
  ];
}

/** The score with each λ that the plan tries for it, or else the score alone. */
export function lambdaCandidates(score: ScoreSettings, { fit }: Plan): ScoreSettings[] {
  const { method } = score;
  if (!fit.lambda || (method !== 'raps' && method !== 'saps')) return [score];
  return LAMBDAS[method === 'saps' ? method : fit.lambda].map((lambda) => ({ ...score, lambda }));
}

/** The score that is a class's 1-based rank. */
export function rankScore(score: ScoreSettings): ScoreSettings {
  return { ...score, method: 'topk', randomized: false };
}

/** The rows that were set aside. */
export interface TuningRows {
  readonly outputs: Outputs;
  readonly labels: Int32Array;
}

function quantile({ outputs, labels }: TuningRows, score: ScoreSettings, alpha: number): number {
  return scoreLabels(outputs, labels, score).sort()[conformalRank(outputs.rows, alpha) - 1];
}

/** The candidate that does best when calibrated and judged on the tuning rows. */
function best(
  candidates: ScoreSettings[],
  measure: keyof Pick<Evaluation, 'meanSize' | 'sscv'>,
  rows: TuningRows,
  { alpha, allowEmpty }: Plan,
): ScoreSettings {
  if (candidates.length === 1) return candidates[0];
  const results = candidates.map((score) => {
    const thresholds = { largest: quantile(rows, score, alpha) };
    const statistics = measureSets({ score, allowEmpty, thresholds: () => thresholds }, rows, rows.labels);
    return statistics.summarize(alpha)[measure];
  });
  return candidates[results.indexOf(Math.min(...results))];
}

function temperatureOf({ outputs, labels }: TuningRows): number {
  const rows = Array.from(labels, (_, i) => outputs.row(i));
  return Math.min(
    fitTemperature(outputs.kind === 'logits' ? { logits: rows } : { probabilities: rows }, labels),
    1e6,
  );
}

/** Fits kReg, the 1 − alpha quantile of the true class's rank, and then λ. */
function tunePenalty(start: ScoreSettings, rows: TuningRows, plan: Plan): ScoreSettings {
  const { method } = start;
  const { fit, alpha } = plan;
  let score = start;
  if (method === 'raps' && fit.kReg) {
    const rank = quantile(rows, rankScore(score), alpha);
    score = { ...score, kReg: Math.min(rank, rows.outputs.classCount) };
  }
  return best(lambdaCandidates(score, plan), fit.lambda === 'size' ? 'meanSize' : 'sscv', rows, plan);
}

/** The score with everything fitted that the plan leaves open. */
export function tuneScore(rows: TuningRows, plan: Plan, appearance: Appearance): ScoreSettings {
  const score = plan.fit.temperature ? { ...plan.score, temperature: temperatureOf(rows) } : plan.score;
  if (!plan.fit.method) return tunePenalty(score, rows, plan);
  const candidates = candidateMethods(appearance).map((method) =>
    tunePenalty({ ...score, method }, rows, plan),
  );
  return best(candidates, 'meanSize', rows, plan);
}
