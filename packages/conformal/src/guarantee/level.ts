import { checkNumber, UqError } from '@uq/tensor-utils';
import { minimumRows } from './threshold-rank.ts';

/** The guarantee that is asked for. */
export interface Level {
  /** The share of true classes that sets, or of targets that intervals, may miss. Default 0.1. */
  readonly alpha?: number;
  /** If given, coverage is at least 1 − alpha for this one calibration set, with probability 1 − delta. */
  readonly delta?: number;
}

/** Returns `value` if it is above 0 and below 1. */
export function checkShare(name: string, value: unknown): number {
  return checkNumber(name, value, { above: 0, below: 1 });
}

/** Checks alpha and delta, and fills in the default. */
export function readLevel({ alpha = 0.1, delta }: Level): { alpha: number; delta?: number } {
  return {
    alpha: checkShare('alpha', alpha),
    delta: delta === undefined ? undefined : checkShare('delta', delta),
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
export function checkEnoughRows(rows: number, level: { alpha: number; delta?: number }, note = ''): void {
  const needed = minimumRows(level.alpha, level.delta);
  if (rows < needed) throw tooFewRows(rows, needed, level, note);
}
