import { UqError } from '../checks/errors.ts';
import { OVERSHOOT } from '../checks/rounding.ts';
import type { OutputKind } from './types.ts';

/**
 * Whether one value is from 0 to 1, but for float32 arithmetic.
 *
 * @internal
 */
export function isProbability(value: number): boolean {
  return value >= -OVERSHOOT && value <= 1 + OVERSHOOT;
}

/** The two-class row that one sigmoid output stands for. The output is the logit or probability of class 1. */
export function expandSigmoid(value: number, index: number, kind: OutputKind): number[] {
  if (Number.isNaN(value))
    throw new UqError('NON_FINITE', `${kind} row ${index} is NaN. Repair or drop that row.`);
  if (kind === 'logits') {
    // Halves give either class the same evidence for the same confidence.
    if (Number.isFinite(value)) return [-value / 2, value / 2];
    return value > 0 ? [-Infinity, 0] : [0, -Infinity];
  }
  if (isProbability(value)) return [1 - value, value];
  throw new UqError(
    'INVALID_PROBABILITIES',
    `${kind} row ${index} is ${value}, but one column is the probability of class 1, from 0 to 1. Are these logits?`,
  );
}
