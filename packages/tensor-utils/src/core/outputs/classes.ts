import { describeValue, UqError } from '../checks/errors.ts';
import { readLabels } from '../input/labels.ts';
import { checkOnePerRow, readVector, type VectorInput } from '../input/vector.ts';
import type { Label, LabelsInput, Outputs } from './types.ts';

/**
 * The first few of some names, for an error message.
 *
 * @internal
 */
export function listSome(names: readonly unknown[]): string {
  return names.slice(0, 8).map(describeValue).join(', ') + (names.length > 8 ? ', …' : '');
}

/**
 * Checks the `classes` option, and returns a frozen copy. A name may be repeated, as ImageNet's "crane" is.
 *
 * @internal
 */
export function readClasses(classes: unknown): readonly Label[] | undefined {
  if (classes === undefined) return undefined;
  if (!Array.isArray(classes)) {
    throw new UqError('INVALID_OPTION', `classes is ${describeValue(classes)}. Give an array of names.`);
  }
  for (const [k, name] of classes.entries()) {
    if (typeof classes[0] === 'string' ? typeof name === 'string' : Number.isFinite(name)) continue;
    throw new UqError(
      'INVALID_OPTION',
      `classes[${k}] is ${describeValue(name)}. Give each class a name: all strings, or all numbers.`,
    );
  }
  return Object.freeze([...classes]);
}

/** The columns that bear each name. */
export function columnsByName(classes: readonly Label[]): Map<unknown, number[]> {
  const columns = new Map<unknown, number[]>(classes.map((name) => [name, []]));
  for (const [k, name] of classes.entries()) columns.get(name)?.push(k);
  return columns;
}

/** The error for a name that no column bears. */
export function unknownClass(where: string, label: unknown, classes?: readonly Label[]): UqError {
  const remedy = classes
    ? `which is not among the classes: ${listSome(classes)}. Repair or drop that row.`
    : 'but the columns have no names. Give the option classes, with the name of each column in order.';
  return new UqError('UNKNOWN_CLASS', `${where} is ${describeValue(label)}, ${remedy}`);
}

/**
 * A function from a label of some row to its column. A number is an index, unless the classes are named by numbers.
 * A name that several columns bear means any of them, and so the likeliest in that row.
 *
 * @internal
 */
export function classFinder(outputs: Outputs): (label: unknown, row: number) => number {
  const { classes, classCount, named } = outputs;
  const columns = columnsByName(classes ?? []);
  return (label, row) => {
    let name = label;
    if (typeof label === 'number' && typeof classes?.[0] !== 'number') {
      if (!(Number.isInteger(label) && label >= 0 && label < classCount)) {
        throw new UqError(
          'LABEL_OUT_OF_RANGE',
          `labels row ${row} has ${label}, but with ${classCount} classes a label is a whole number from 0 to ${classCount - 1}.`,
        );
      }
      if (!named) return label;
      name = classes?.[label];
    }
    const found = columns.get(name);
    if (!found) throw unknownClass(`A label in labels row ${row}`, label, classes);
    if (found.length === 1) return found[0];
    const values = outputs.row(row);
    return found.reduce((best, k) => (values[k] > values[best] ? k : best));
  };
}

/**
 * The column of each row's true class.
 *
 * @internal
 */
export function readClassLabels(input: LabelsInput, outputs: Outputs): Int32Array {
  const { rows, classes, classCount } = outputs;
  let labels: ArrayLike<unknown>;
  if (Array.isArray(input) && input.some((label) => typeof label === 'string')) labels = input;
  else if (typeof classes?.[0] === 'number') labels = readVector(input as VectorInput, 'labels');
  else {
    const indices = readLabels(input as VectorInput, rows, classCount);
    if (!outputs.named) return indices;
    labels = indices;
  }
  checkOnePerRow('labels', labels.length, rows);
  return Int32Array.from(labels, classFinder(outputs));
}
