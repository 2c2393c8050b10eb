import {
  checkChoice,
  checkFormat,
  checkNumber,
  describeValue,
  type OutputFormat,
  readClasses,
  readOrRefuse,
  type Stored,
  UqError,
} from '@uq/tensor-utils';

export type { Stored };

/** The latest version of each format that has had more than one. engine/versions.ts says how they differ. */
const VERSIONS: Record<string, number> = { predictor: 2, 'abstaining-predictor': 2, 'drift-alarm': 2 };

/** Far above any model's, and low enough that a tally for each class fits in memory. */
const MOST_CLASSES = 2 ** 24;

const formatName = (thing: string): string => `@uq/conformal/${thing}`;

/**
 * A deep copy that JSON keeps as it is. JSON has no infinities, so they become text, and `'custom'` holds the place of
 * a function. Adding 0 turns -0 into the 0 that JSON would give back.
 */
function toPlain(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : String(value);
  if (typeof value === 'function') return 'custom';
  if (typeof value !== 'object' || value === null) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, toPlain);
  const defined = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(defined.map(([name, field]) => [name, toPlain(field)]));
}

/** The fields as plain data, with the version 1 unless they have one, and with the outputs that the thing takes. */
export function store(thing: string, fields: object, outputs?: OutputFormat): Stored {
  const takes = outputs && { input: outputs.kind, columns: outputs.columns, classes: outputs.classes };
  return toPlain({ format: formatName(thing), version: 1, ...takes, ...fields }) as Stored;
}

/** Checks the format and version, and reads the fields with `read`. Whatever that refuses is a damaged file. */
export function restore<Result>(thing: string, json: unknown, read: (stored: Stored) => Result): Result {
  const stored = json as Stored;
  const format = { name: formatName(thing), version: VERSIONS[thing] ?? 1, remedy: 'Calibrate again.' };
  const remedy = 'Give what toJSON returned, after JSON.parse if it is text, to the loader of its format.';
  checkFormat({ ...format, remedy }, stored?.format, stored?.version);
  return readOrRefuse(format, () => read(stored));
}

/** A stored number, which may be infinite. */
export function restoreNumber(name: string, value: unknown): number {
  return value === 'Infinity' || value === '-Infinity' ? Number(value) : checkNumber(name, value);
}

/** A flag that may be absent, and is then false. */
export function readFlag(name: string, value: unknown = false): boolean {
  return checkChoice(name, value, [true, false]);
}

/** Returns `value` if it is an array, and of this length if one is given. */
export function restoreList(name: string, value: unknown, length?: number): unknown[] {
  if (Array.isArray(value) && value.length === (length ?? value.length)) return Array.from(value);
  const wanted = length === undefined ? 'an array' : `an array of length ${length}`;
  throw new UqError('INVALID_FILE', `${name} must be ${wanted}, but is ${describeValue(value)}.`);
}

/** What outputs a stored thing takes. */
export function restoreFormat(stored: Stored, exclusive = true): OutputFormat {
  const columns = checkNumber('columns', stored.columns, { integer: true, min: 1, max: MOST_CLASSES });
  const classCount = exclusive ? Math.max(columns, 2) : columns;
  const classes = readClasses(stored.classes);
  if (classes) restoreList('classes', classes, classCount);
  const kind = checkChoice('input', stored.input, ['logits', 'probabilities']);
  return { kind, columns, classCount, classes };
}
