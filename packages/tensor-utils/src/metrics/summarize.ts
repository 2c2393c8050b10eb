import { UqError } from '../core/checks/errors.ts';
import { readFiniteVector, type VectorInput } from '../core/input/vector.ts';

/** Repeated measurements of one quantity. */
export interface Summary {
  /** The arithmetic mean. */
  mean: number;
  /** The sample standard deviation, with `count - 1` as divisor; 0 for a single value. */
  std: number;
  /** How many values there were: at least 1. */
  count: number;
}

/** {@link summarize} for an argument with its own name and least count. */
export function readSample(input: VectorInput, name: string, minimum: number): Summary {
  const values = readFiniteVector(input, name);
  const count = values.length;
  if (count < minimum) {
    throw new UqError('TOO_FEW_ROWS', `${name} has ${count} values. Give at least ${minimum}.`);
  }
  // Taken about the first value, so that equal values have exactly that mean and no spread.
  const mean = values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / count;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, std: Math.sqrt(squares / Math.max(1, count - 1)), count };
}

/** The mean and standard deviation of repeated measurements. */
export function summarize(values: VectorInput): Summary {
  return readSample(values, 'values', 1);
}
