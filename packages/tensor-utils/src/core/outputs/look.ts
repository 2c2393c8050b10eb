import { UqError } from '../checks/errors.ts';
import { areProbabilities, SUM_TOLERANCE } from '../checks/rounding.ts';
import { logSumExp } from '../special/softmax.ts';
import { isProbability } from './sigmoid-column.ts';
import type { Outputs } from './types.ts';

/**
 * What rows that were given as logits really are. `'unknown'` before any row, and for one-hot rows.
 *
 * @internal
 */
export type Look = 'logits' | 'probabilities' | 'log-probabilities' | 'unknown';

function lookOfRow(row: ArrayLike<number>, sigmoid: boolean): Look {
  let top = sigmoid ? 2 * row[1] : -Infinity;
  if (sigmoid) return !isProbability(top) ? 'logits' : top % 1 === 0 ? 'unknown' : 'probabilities';
  for (let k = 0; k < row.length; k++) if (row[k] > top) top = row[k];
  if (top > 0 && areProbabilities(row)) return top >= 1 ? 'unknown' : 'probabilities';
  if (top <= 0 && Math.abs(logSumExp(row)) <= SUM_TOLERANCE)
    return top === 0 ? 'unknown' : 'log-probabilities';
  return 'logits';
}

/**
 * What every row so far looks like. Real logits show themselves at once, so this seldom reads a second row.
 *
 * @internal
 */
export function lookOf(outputs: Outputs, earlier: Look = 'unknown'): Look {
  if (outputs.kind !== 'logits') return 'unknown';
  if (outputs.named === 'tokens') return 'log-probabilities';
  let look = earlier;
  for (let i = 0; i < outputs.rows && look !== 'logits'; i++) {
    const next = lookOfRow(outputs.row(i), outputs.columns === 1);
    if (next !== 'unknown') look = look === 'unknown' || look === next ? next : 'logits';
  }
  return look;
}

/**
 * Throws if what was given as logits has been through a softmax or sigmoid. A few logits can look so by chance, so a
 * small call passes: under 10 values of probabilities, 30 of a sigmoid column, or 8 rows of log-probabilities.
 *
 * @param remedy - What else the caller may do.
 * @param raw - Whether log-probabilities will not do either. Most scores ignore a shift of the row.
 * @internal
 */
export function checkAreLogits(
  size: Pick<Outputs, 'rows' | 'columns'>,
  look: Look,
  remedy: string,
  raw = false,
): void {
  const { rows, columns } = size;
  const harmful =
    look === 'probabilities'
      ? rows * columns >= (columns === 1 ? 30 : 10)
      : look === 'log-probabilities' && raw && rows >= 8;
  if (harmful)
    throw new UqError(
      'NEEDS_LOGITS',
      `Every row of logits holds ${look}. Give the raw logits, or ${remedy}.`,
    );
}
