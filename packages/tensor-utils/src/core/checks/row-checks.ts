import { UqError } from './errors.ts';
import { areProbabilities, OVERSHOOT } from './rounding.ts';

function nonFinite(name: string, index: number, column: number, value: number, remedy: string): UqError {
  return new UqError('NON_FINITE', `${name} row ${index}, column ${column} is ${value}. ${remedy}`);
}

/** Throws `NON_FINITE` unless every value of row `index` of the matrix `name` is finite. */
export function checkFiniteRow(row: ArrayLike<number>, index: number, name: string): void {
  for (let k = 0; k < row.length; k++) {
    if (!Number.isFinite(row[k])) throw nonFinite(name, index, k, row[k], 'Repair or drop that row.');
  }
}

/** Throws `NON_FINITE` at NaN, at +Infinity, and where every class is masked. -Infinity masks a class. */
export function checkLogitRow(row: ArrayLike<number>, index: number, name: string): void {
  let open = false;
  for (let k = 0; k < row.length; k++) {
    if (!(row[k] < Infinity)) {
      throw nonFinite(name, index, k, row[k], 'A logit must be finite, or -Infinity to mask its class.');
    }
    open ||= row[k] > -Infinity;
  }
  if (!open) {
    throw new UqError(
      'NON_FINITE',
      `${name} row ${index} has no logit above -Infinity. Leave one class unmasked.`,
    );
  }
}

/** Throws unless the row is finite, not negative, and sums to 1 within 0.01 or what its rounding explains. */
export function checkProbabilityRow(row: ArrayLike<number>, index: number, name: string): void {
  if (areProbabilities(row)) return;
  checkFiniteRow(row, index, name);
  let sum = 0;
  for (let k = 0; k < row.length; k++) {
    if (row[k] < -OVERSHOOT) {
      throw new UqError(
        'INVALID_PROBABILITIES',
        `${name} row ${index}, column ${k} is ${row[k]}, and a probability cannot be negative. Are these logits?`,
      );
    }
    sum += row[k];
  }
  throw new UqError(
    'INVALID_PROBABILITIES',
    `${name} row ${index} sums to ${Number(sum.toPrecision(6))}, not 1. Give the probability of every class. Are these logits?`,
  );
}
