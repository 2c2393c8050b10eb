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
export type Appearance = 'logits' | 'probabilities' | 'log-probabilities' | 'unknown';

function appearanceOfRow(row: ArrayLike<number>, sigmoid: boolean): Appearance {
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
export function appearanceOf(outputs: Outputs, earlier: Appearance = 'unknown'): Appearance {
  if (outputs.kind !== 'logits') return 'unknown';
  if (outputs.named === 'tokens') return 'log-probabilities';
  let appearance = earlier;
  for (let i = 0; i < outputs.rows && appearance !== 'logits'; i++) {
    const next = appearanceOfRow(outputs.row(i), outputs.columns === 1);
    if (next !== 'unknown') appearance = appearance === 'unknown' || appearance === next ? next : 'logits';
  }
  return appearance;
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
  appearance: Appearance,
  remedy: string,
  raw = false,
): void {
  const { rows, columns } = size;
  const harmful =
    appearance === 'probabilities'
      ? rows * columns >= (columns === 1 ? 30 : 10)
      : appearance === 'log-probabilities' && raw && rows >= 8;
  if (harmful)
    throw new UqError(
      'NEEDS_LOGITS',
      `Every row of logits holds ${appearance}. Give the raw logits, or ${remedy}.`,
    );
}
