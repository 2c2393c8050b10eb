import { UqError } from '../core/checks/errors.ts';
import { isList } from '../core/input/tensor-like.ts';
import { readVector, type VectorInput } from '../core/input/vector.ts';

/** A yes or no for each row: booleans, or 0 and 1. */
export type FlagsInput = ArrayLike<boolean> | VectorInput;

/**
 * Checks that there is one flag for each of `rows` rows, and gives them as 0 and 1.
 *
 * @internal
 */
export function readFlags(input: FlagsInput, name: string, rows: number): Uint8Array {
  const numeric: unknown = isList(input)
    ? Array.from<unknown, unknown>(input, (flag) => (typeof flag === 'boolean' ? Number(flag) : flag))
    : input;
  return Uint8Array.from(readVector(numeric as VectorInput, name, rows), (flag, row) => {
    if (flag === 0 || flag === 1) return flag;
    throw new UqError('INVALID_INPUT', `${name} row ${row} is ${flag}. Give true or false, or 1 or 0.`);
  });
}

/** Throws unless the flags hold both a yes and a no, which every detection metric needs. */
export function checkBothKinds(flags: Uint8Array, name: string): void {
  const absent = [1, 0].find((kind) => !flags.includes(kind));
  if (absent !== undefined) {
    throw new UqError(
      'TOO_FEW_ROWS',
      `${name} is ${Boolean(absent)} in no row. Give at least one row of each kind.`,
    );
  }
}
