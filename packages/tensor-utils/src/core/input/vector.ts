import { describeValue, UqError } from '../checks/errors.ts';
import { checkNumeric } from './matrix.ts';
import { isList, readTensorLike, type TensorLike } from './tensor-like.ts';

/** One number for each row: an array, a typed array (64-bit integers too) or a tensor. */
export type VectorInput = ArrayLike<number> | ArrayLike<bigint> | TensorLike;

/**
 * Throws unless the list `name` has one entry for each row.
 *
 * @internal
 */
export function checkOnePerRow(name: string, length: number, rows: number): void {
  if (length !== rows) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `${name} has ${length} values for ${rows} rows. Give one for each row.`,
    );
  }
}

/**
 * Checks a list of numbers, and views it. NaN is an error; infinities pass.
 *
 * @param name - The argument's name, for error messages.
 * @param length - The length that it must have, if that is known.
 */
export function readVector(input: VectorInput, name: string, length?: number): ArrayLike<number> {
  const tensor = isList(input) ? { data: input, shape: [input.length] } : readTensorLike(input, name);
  if (!tensor) {
    throw new UqError('INVALID_INPUT', `${name} is ${describeValue(input)}. Give an array of numbers.`);
  }
  const { data, shape } = tensor;
  if (data.length !== shape[0]) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `${name} has the shape [${shape.join(', ')}]. Give one number for each row.`,
    );
  }
  if (length !== undefined) checkOnePerRow(name, data.length, length);
  const values: ArrayLike<unknown> =
    typeof data[0] === 'bigint' ? Array.from(data, (v) => (typeof v === 'bigint' ? Number(v) : v)) : data;
  checkNumeric(values, (row) => `${name} row ${row}`);
  // The built-in search is many times as quick as a loop that has seen every kind of list.
  if (values instanceof Float32Array && !values.includes(Number.NaN)) return values;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i]))
      throw new UqError('NON_FINITE', `${name} row ${i} is NaN. Repair or drop that row.`);
  }
  return values;
}

/** {@link readVector} for values that must be finite, as a copy. */
export function readFiniteVector(input: VectorInput, name: string): Float64Array {
  const values = Float64Array.from(readVector(input, name));
  const row = values.findIndex((value) => !Number.isFinite(value));
  if (row < 0) return values;
  throw new UqError('NON_FINITE', `${name} row ${row} is ${values[row]}. Repair or drop that row.`);
}
