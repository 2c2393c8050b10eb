import { betaQuantile, checkKeys, checkNumber } from '@uq/tensor-utils';
import { checkEnoughRows, type Level, readLevel, thresholdRank } from './level.ts';

/** How coverage varies from one calibration set to another, where scores do not tie. */
export interface CoverageLaw {
  /** Coverage follows Beta(a, b) (ECP, Eq. 13). `a` is the rank of the calibration score that is the threshold. */
  a: number;
  /** rows + 1 − a. */
  b: number;
  /** The expected coverage, a / (a + b). */
  mean: number;
  /** Of coverage, over calibration sets of this size. */
  standardDeviation: number;
  /** Coverage lies between these for 90% of calibration sets. */
  interval: [number, number];
  /** The coverage confidence γ of Theorem 8 (Eq. 14). */
  gamma: number;
  /** The coverage uncertainty U of Theorem 8 (Eq. 15). */
  uncertainty: number;
}

/** The law of coverage after calibrating on `rows` rows (ECP, Eq. 13 and Theorem 8). */
export function coverageLaw(rows: number, options: Level = {}): CoverageLaw {
  checkKeys('options', options, ['alpha', 'delta']);
  const level = readLevel(options);
  checkNumber('rows', rows, { integer: true, min: 0 });
  checkEnoughRows(rows, level);
  const a = thresholdRank(rows, level.alpha, level.delta);
  const b = rows + 1 - a;
  return {
    a,
    b,
    mean: a / (rows + 1),
    standardDeviation: Math.sqrt((a * b) / (rows + 2)) / (rows + 1),
    interval: [betaQuantile(0.05, a, b), betaQuantile(0.95, a, b)],
    gamma: (a - 1) / (rows + 1),
    uncertainty: 2 / (rows + 1),
  };
}
