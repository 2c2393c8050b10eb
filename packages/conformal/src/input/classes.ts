import { describeValue, readLabels, readVector, UqError, type VectorInput } from '@uq/tensor-utils';

/** What a class is called: its name in `classes`, or else its column's index. */
export type Label = string | number;

/** The true class of each row: indices from 0, or names from `classes`. */
export type LabelsInput = VectorInput | readonly Label[];

/** The classes of a model's outputs. */
export interface Classes {
  readonly classCount: number;
  readonly classes?: readonly Label[];
}

/** The first few of some names, for an error message. */
export function listSome(names: readonly unknown[]): string {
  return names.slice(0, 8).map(describeValue).join(', ') + (names.length > 8 ? ', …' : '');
}

/** Checks the `classes` option, and returns a frozen copy. */
export function readClasses(classes: unknown): readonly Label[] | undefined {
  if (classes === undefined) return undefined;
  if (!Array.isArray(classes)) {
    throw new UqError('INVALID_OPTION', `classes is ${describeValue(classes)}. Give an array of names.`);
  }
  const seen = new Set<unknown>();
  for (const [k, name] of classes.entries()) {
    const valid = typeof classes[0] === 'string' ? typeof name === 'string' : Number.isFinite(name);
    if (!valid || seen.has(name)) {
      throw new UqError(
        'INVALID_OPTION',
        `classes[${k}] is ${describeValue(name)}. Give each class a name of its own: all strings, or all numbers.`,
      );
    }
    seen.add(name);
  }
  return Object.freeze([...classes]);
}

function unknownClass(where: string, label: unknown, classes: readonly Label[] | undefined): UqError {
  const remedy = classes
    ? `which is not among the classes: ${listSome(classes)}. Repair or drop that row.`
    : 'but the columns have no names. Give the option classes, with the name of each column in order.';
  return new UqError('UNKNOWN_CLASS', `${where} is ${describeValue(label)}, ${remedy}`);
}

/** A function from a label to its column. A number is an index, unless the classes are named by numbers. */
export function classFinder({
  classes,
  classCount,
}: Classes): (label: unknown, where: () => string) => number {
  const columns = new Map<unknown, number>(classes?.map((name, k) => [name, k]));
  const takesIndices = typeof classes?.[0] !== 'number';
  return (label, where) => {
    if (typeof label === 'number' && takesIndices) {
      if (Number.isInteger(label) && label >= 0 && label < classCount) return label;
      throw new UqError(
        'LABEL_OUT_OF_RANGE',
        `${where()} is ${label}, but with ${classCount} classes a label is a whole number from 0 to ${classCount - 1}.`,
      );
    }
    const column = columns.get(label);
    if (column === undefined) throw unknownClass(where(), label, classes);
    return column;
  };
}

/** The column of each row's true class. */
export function readClassLabels(input: LabelsInput, rows: number, format: Classes): Int32Array {
  const named = Array.isArray(input) && input.some((label) => typeof label === 'string');
  if (!named && typeof format.classes?.[0] !== 'number') {
    return readLabels(input as VectorInput, rows, format.classCount);
  }
  const labels = named ? (input as Label[]) : readVector(input as VectorInput, 'labels');
  checkOnePerRow('labels', labels.length, rows);
  const find = classFinder(format);
  return Int32Array.from(labels as ArrayLike<unknown>, (label, i) => find(label, () => `labels row ${i}`));
}

/** Throws unless the list `name` has one entry for each row. */
export function checkOnePerRow(name: string, length: number, rows: number): void {
  if (length !== rows) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `${name} has ${length} values for ${rows} rows. Give one for each row.`,
    );
  }
}

/** A set of columns as the caller names them. */
export function nameSet<Name extends Label>(set: number[], { classes }: Classes): Name[] {
  return (classes ? set.map((k) => classes[k]) : set) as Name[];
}
