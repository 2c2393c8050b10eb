import { checkOnePerRow, describeValue, readVector, UqError, type VectorInput } from '@uq/tensor-utils';

/** A name or a number for each row, such as its domain. */
export type GroupInput = VectorInput | readonly string[];

/** Checks a name or a finite number for each row. */
export function readGroups(input: GroupInput, name: string, rows?: number): (string | number)[] {
  if (!Array.isArray(input) || typeof input[0] !== 'string') {
    return Array.from(readVector(input as VectorInput, name, rows));
  }
  const row = input.findIndex((value) => typeof value !== 'string');
  if (row >= 0) {
    throw new UqError(
      'INVALID_INPUT',
      `${name} row ${row} is ${describeValue(input[row])}, but row 0 is a string. Give all as strings, or all as numbers.`,
    );
  }
  checkOnePerRow(name, input.length, rows ?? input.length);
  return [...input];
}
