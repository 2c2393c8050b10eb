import { createRandom, deriveSeed, firstWhere } from '@uq/tensor-utils';
import { tooFewRows } from '../guarantee/level.ts';
import { minimumRows } from '../guarantee/threshold-rank.ts';
import type { Plan } from './plan.ts';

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
