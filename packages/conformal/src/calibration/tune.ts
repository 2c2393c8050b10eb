import { type Appearance, conformalRank, createRandom, deriveSeed, firstWhere } from '@uq/tensor-utils';
import { fitTemperature } from '@uq/tensor-utils/metrics';
import { minimumRows, tooFewRows } from '../guarantee/level.ts';
import { measureSets } from '../predictor/answers.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import type { Method, ScoreSettings } from '../scores/settings.ts';
import type { Plan } from './plan.ts';
import type { Sample } from './sample.ts';

/**
 * Divides the rows at random into those to tune on and those to calibrate on. No score that sets a threshold has
 * then shaped the score function, which is what the guarantee needs.
 */
export function setAside(rows: number, plan: Plan): { tuning: Int32Array; rest: Int32Array } {
  const { alpha, delta, fit, score, tuningShare } = plan;
  const toTune = fit.method || fit.lambda || fit.kReg ? minimumRows(alpha) : 1;
  const toCalibrate = score.method === 'base' ? 0 : minimumRows(alpha, delta);
  const aside = (count: number): number => Math.round(count * tuningShare);
  const suffices = (count: number): boolean => aside(count) >= toTune && count - aside(count) >= toCalibrate;
  if (!suffices(rows)) {
    const note = ` when a share of ${tuningShare} is set aside for tuning`;
    throw tooFewRows(rows, firstWhere(rows, 2 ** 52, suffices), plan, note);
  }
  const order = createRandom(deriveSeed(score.seed, 'set aside')).permutation(rows);
  return { tuning: order.slice(0, aside(rows)).sort(), rest: order.slice(aside(rows)).sort() };
}

/** The values of λ that are tried: for RAPS those of Angelopoulos et al. (2020). */
const LAMBDAS = {
  size: [0.001, 0.01, 0.1, 0.2, 0.5],
  adaptivity: [0, 1e-5, 1e-4, 8e-4, 9e-4, 1e-3, 1.5e-3, 2e-3],
  saps: [0.02, 0.05, 0.1, 0.2, 0.3, 0.5],
};

/** What `'auto'` tries. The first wins a tie. */
export function candidateMethods(appearance: Appearance): Method[] {
  const methods: Method[] = ['lac', 'ecp', 'saps', 'raps', 'aps', 'margin', 'topk'];
  return methods.filter((method) => method !== 'ecp' || appearance === 'logits');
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

function quantile({ outputs, labels }: Sample, score: ScoreSettings, alpha: number): number {
  return scoreLabels(outputs, labels, score).sort()[conformalRank(outputs.rows, alpha) - 1];
}

/** The candidate that does best when calibrated and judged on the tuning rows. */
function best(
  candidates: ScoreSettings[],
  measure: 'meanSize' | 'sscv',
  rows: Sample,
  plan: Plan,
): ScoreSettings {
  if (candidates.length === 1) return candidates[0];
  const results = candidates.map((score) => {
    const thresholds = { largest: quantile(rows, score, plan.alpha) };
    const rule = { score, allowEmpty: plan.allowEmpty, thresholds: () => thresholds };
    return measureSets(rule, { outputs: rows.outputs }, rows.labels, plan.alpha)[measure];
  });
  return candidates[results.indexOf(Math.min(...results))];
}

function temperatureOf({ outputs, labels }: Sample): number {
  const rows = Array.from(labels, (_, i) => outputs.row(i));
  const named = outputs.kind === 'logits' ? { logits: rows } : { probabilities: rows };
  return Math.min(fitTemperature(named, labels), 1e6);
}

/** The score with everything fitted that the plan leaves open: the temperature, then kReg, λ and the method. */
export function tuneScore(rows: Sample, plan: Plan, appearance: Appearance): ScoreSettings {
  const { fit, alpha } = plan;
  const start = fit.temperature ? { ...plan.score, temperature: temperatureOf(rows) } : plan.score;
  const candidates = (fit.method ? candidateMethods(appearance) : [start.method]).map((method) => {
    const score = { ...start, method };
    if (method === 'raps' && fit.kReg) {
      score.kReg = Math.min(quantile(rows, rankScore(score), alpha), rows.outputs.classCount);
    }
    return best(lambdaCandidates(score, plan), fit.lambda === 'size' ? 'meanSize' : 'sscv', rows, plan);
  });
  return best(candidates, 'meanSize', rows, plan);
}
