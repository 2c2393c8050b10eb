import { betaQuantile, checkKeys, checkNumber, UqError } from '@uq/tensor-utils';
import { minimumRows, thresholdRank } from './threshold-rank.ts';

/** The guarantee that is asked for. */
export interface Level {
  /** The share of true classes that sets may miss. Default 0.1. */
  readonly alpha?: number;
  /** If given, coverage is at least 1 − alpha for this one calibration set, with probability 1 − delta. */
  readonly delta?: number;
}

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

/** Checks alpha and delta, and fills in the default. */
export function readLevel({ alpha = 0.1, delta }: Level): { alpha: number; delta?: number } {
  const limits = { above: 0, below: 1 };
  return {
    alpha: checkNumber('alpha', alpha, limits),
    delta: delta === undefined ? undefined : checkNumber('delta', delta, limits),
  };
}

/** The error for fewer rows than `needed`. */
export function tooFewRows(rows: number, needed: number, { alpha, delta }: Level, note = ''): UqError {
  const level = `alpha ${alpha}${delta === undefined ? '' : ` with delta ${delta}`}`;
  return new UqError(
    'TOO_FEW_ROWS',
    `${level} needs at least ${needed} calibration rows${note}, but there are ${rows}. Give more rows, or raise alpha.`,
  );
}

/** Throws unless so many rows give a finite threshold. */
export function checkEnoughRows(rows: number, level: { alpha: number; delta?: number }): void {
  const needed = minimumRows(level.alpha, level.delta);
  if (rows < needed) throw tooFewRows(rows, needed, level);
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
