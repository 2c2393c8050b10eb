import { checkNumber } from '../checks/options.ts';

/**
 * ⌊count · alpha⌋ for the fraction that alpha stands for. The float product can land on the wrong side of a whole
 * number (100 · 0.29 is 28.999…), but l / count rounds to the same float as 0.29 or 1 / 3 when it equals them.
 * The slack of a few units in the last place does the same for an alpha computed as 1 − 0.9.
 */
function allowedMisses(count: number, alpha: number): number {
  const nearest = Math.round(count * alpha);
  return nearest / count <= alpha + Number.EPSILON / 2 ? nearest : nearest - 1;
}

/**
 * ⌈(rows + 1)(1 − alpha)⌉, free of floating-point slips: the 1-based rank of the calibration score that a new score
 * exceeds with probability at most alpha. It is `rows + 1` where there are too few rows.
 */
export function conformalRank(rows: number, alpha: number): number {
  checkNumber('rows', rows, { integer: true, min: 0 });
  checkNumber('alpha', alpha, { above: 0, below: 1 });
  return Math.max(1, rows + 1 - allowedMisses(rows + 1, alpha));
}

/** The fewest calibration rows for which {@link conformalRank} is the rank of a row. */
export function minimumConformalRows(alpha: number): number {
  const rows = Math.max(1, Math.round(1 / checkNumber('alpha', alpha, { above: 0, below: 1 })) - 1);
  return allowedMisses(rows + 1, alpha) >= 1 ? rows : rows + 1;
}
