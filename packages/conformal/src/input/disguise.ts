import { logSumExp, UqError } from '@uq/tensor-utils';
import type { Outputs } from './outputs.ts';

/** What rows that were given as logits really are. `'unknown'` before any row, and for one-hot rows. */
export type Look = 'logits' | 'probabilities' | 'log-probabilities' | 'unknown';

/** Admits values that were rounded to float16 or to three digits. */
const TOLERANCE = 0.01;

function lookOfRow(row: ArrayLike<number>): Look {
  let sum = 0;
  let top = -Infinity;
  let bottom = Infinity;
  for (let k = 0; k < row.length; k++) {
    if (row[k] > 1) return 'logits';
    sum += row[k];
    top = Math.max(top, row[k]);
    bottom = Math.min(bottom, row[k]);
  }
  if (bottom >= 0 && Math.abs(sum - 1) <= TOLERANCE) return top === 1 ? 'unknown' : 'probabilities';
  if (top <= 0 && Math.abs(logSumExp(row)) <= TOLERANCE) return top === 0 ? 'unknown' : 'log-probabilities';
  return 'logits';
}

/** What every row so far looks like. Real logits show themselves at once, so this seldom reads a second row. */
export function lookOf(outputs: Outputs, earlier: Look = 'unknown'): Look {
  if (outputs.kind !== 'logits') return 'unknown';
  let look = earlier;
  for (let i = 0; i < outputs.rows && look !== 'logits'; i++) {
    const next = lookOfRow(outputs.row(i));
    if (next !== 'unknown') look = look === 'unknown' || look === next ? next : 'logits';
  }
  return look;
}

/** Throws if ECP would take its evidence from numbers that have been through a softmax. */
export function checkRawLogits(look: Look): void {
  if (look === 'logits' || look === 'unknown') return;
  const remedy = look === 'probabilities' ? 'give these as { probabilities }' : `use method 'lac'`;
  throw new UqError(
    'NEEDS_LOGITS',
    `Every row of logits holds ${look}, which have lost the evidence that method 'ecp' needs. Give the raw logits, or ${remedy}.`,
  );
}

/**
 * Throws if a predictor calibrated on raw logits is given what came out of a softmax. A few values can look so by
 * chance, so a small call passes. Log-probabilities harm only ECP: the other scores ignore a shift of the row.
 */
export function checkStillLogits(outputs: Outputs, needsEvidence: boolean): void {
  const look = lookOf(outputs);
  const { rows, classCount } = outputs;
  const harmful =
    look === 'probabilities'
      ? rows * classCount >= 10
      : look === 'log-probabilities' && needsEvidence && rows >= 8;
  if (!harmful) return;
  throw new UqError(
    'NEEDS_LOGITS',
    `Every row holds ${look}, but this predictor was calibrated on raw logits. Give the logits from before the softmax.`,
  );
}
