import { checkChoice, checkKeys } from '../core/checks/options.ts';
import type { VectorInput } from '../core/input/vector.ts';
import { betaCdf } from '../core/special/beta-distribution.ts';
import { readSample } from './summarize.ts';

/** Options of {@link tTest}. */
export interface TTestOptions {
  /** Student's test, which pools the two variances, in place of Welch's. Default false. */
  equalVariance?: boolean;
}

/** The result of {@link tTest}. */
export interface TTestResult {
  /** Positive when the first sample's mean is the larger. */
  statistic: number;
  /** Welch–Satterthwaite's, which need not be whole. With `equalVariance`, the number of values less 2. */
  degreesOfFreedom: number;
  /** Two-sided. */
  pValue: number;
}

/** The unpaired t-test of two samples' means. Two samples without any spread give a p-value of 1 or 0. */
export function tTest(first: VectorInput, second: VectorInput, options: TTestOptions = {}): TTestResult {
  checkKeys('options', options, ['equalVariance']);
  const pool = checkChoice('equalVariance', options.equalVariance ?? false, [true, false]);
  const a = readSample(first, 'first', 2);
  const b = readSample(second, 'second', 2);
  const pooledDegrees = a.count + b.count - 2;
  const pooled = ((a.count - 1) * a.std ** 2 + (b.count - 1) * b.std ** 2) / pooledDegrees;
  const [u, v] = [a, b].map(({ std, count }) => (pool ? pooled : std ** 2) / count);
  const statistic = a.mean === b.mean ? 0 : (a.mean - b.mean) / Math.sqrt(u + v);
  const degreesOfFreedom =
    pool || u + v === 0
      ? pooledDegrees
      : 1 / ((u / (u + v)) ** 2 / (a.count - 1) + (v / (u + v)) ** 2 / (b.count - 1));
  const pValue = betaCdf(degreesOfFreedom / (degreesOfFreedom + statistic ** 2), degreesOfFreedom / 2, 0.5);
  return { statistic, degreesOfFreedom, pValue };
}
