import { UqError } from '../checks/errors.ts';
import { readVector, type VectorInput } from './vector.ts';

/**
 * Checks that there is one class index, from 0 to `classes - 1`, for each of `rows` rows.
 *
 * @param name - The argument's name, for error messages.
 * @returns A copy of the labels.
 */
export function readLabels(input: VectorInput, rows: number, classes: number, name = 'labels'): Int32Array {
  const values = readVector(input, name, rows);
  const labels = Int32Array.from(values);
  const row = labels.findIndex((label, i) => label !== values[i] || label < 0 || label >= classes);
  if (row < 0) return labels;
  const countsFromOne = labels.every((label, i) => label === values[i] && label >= 1 && label <= classes);
  throw new UqError(
    'LABEL_OUT_OF_RANGE',
    `${name} row ${row} is ${values[row]}, but with ${classes} classes a label is a whole number from 0 to ${classes - 1}.` +
      (countsFromOne
        ? ' These labels seem to count from 1: subtract 1 from each.'
        : ' Repair or drop that row.'),
  );
}
