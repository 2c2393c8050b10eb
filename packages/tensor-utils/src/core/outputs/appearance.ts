import { argmax } from '../arrays/argmax.ts';
import { UqError } from '../checks/errors.ts';
import { areProbabilities, OVERSHOOT, SUM_TOLERANCE } from '../checks/rounding.ts';
import { logSumExp } from '../special/softmax.ts';
import { isProbability } from './sigmoid-column.ts';
import type { Outputs } from './types.ts';

/**
 * What rows that were given as logits really are. `'unknown'` before any row, and for one-hot rows.
 *
 * @internal
 */
export type Appearance = 'logits' | 'probabilities' | 'log-probabilities' | 'unknown';

/**
 * The one rule that tells a row of probabilities, or of their logarithms, from logits. One value is a sigmoid's.
 *
 * @internal
 */
export function rowAppearance(row: ArrayLike<number>): Exclude<Appearance, 'unknown'> {
  if (row.length === 1) return isProbability(row[0]) ? 'probabilities' : 'logits';
  if (areProbabilities(row)) return 'probabilities';
  const normalized = row[argmax(row)] <= OVERSHOOT && Math.abs(logSumExp(row)) <= SUM_TOLERANCE;
  return normalized ? 'log-probabilities' : 'logits';
}

/** Whether a row gives one class everything, as rounded logits may by chance. */
function isOneHot(row: ArrayLike<number>, appearance: Appearance): boolean {
  if (row.length === 1) return row[0] % 1 === 0;
  return row[argmax(row)] >= (appearance === 'probabilities' ? 1 : 0);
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
    const row = outputs.columns === 1 ? [2 * outputs.row(i)[1]] : outputs.row(i);
    const next = rowAppearance(row);
    if (next !== 'logits' && isOneHot(row, next)) continue;
    appearance = appearance === 'unknown' || appearance === next ? next : 'logits';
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
