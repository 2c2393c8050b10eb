import {
  checkChoice,
  checkFormat,
  checkNumber,
  describeValue,
  type OutputFormat,
  readClasses,
  readOrRefuse,
  UqError,
} from '@uq/tensor-utils';

/** What `toJSON` returns: plain data that names its format and version. */
export interface Stored {
  /** What is stored, such as `@uq/conformal/predictor`. */
  readonly format: string;
  /** The version of that format. Later releases read it too. */
  readonly version: number;
  readonly [field: string]: unknown;
}

type Thing =
  | 'predictor'
  | 'online-predictor'
  | 'multi-label-predictor'
  | 'abstaining-predictor'
  | 'drift-alarm'
  | 'interval-predictor'
  | 'online-interval-predictor';

/** The latest version of each format that has had more than one. engine/versions.ts says how they differ. */
const VERSIONS: Partial<Record<Thing, number>> = {
  predictor: 2,
  'abstaining-predictor': 2,
  'drift-alarm': 2,
};

/** Far above any model's, and low enough that a tally for each class fits in memory. */
const MOST_CLASSES = 2 ** 24;

const formatName = (thing: string): string => `@uq/conformal/${thing}`;

/** What to do about JSON of the format `found`, which may be that of another loader, such as `loadDriftAlarm`. */
function remedyFor(found: unknown): string {
  const thing = typeof found === 'string' && /^@uq\/conformal\/([a-z-]{1,40})$/.exec(found)?.[1];
  if (!thing) return 'Give what toJSON returned, after JSON.parse if it is text.';
  return `Load it with ${`load-${thing}`.replace(/-(.)/g, (_, letter) => letter.toUpperCase())}.`;
}

/** Labels the fields with their format, and with version 1 unless they have one. It leaves out those that are undefined. */
export function store(thing: Thing, fields: Record<string, unknown>): Stored {
  const defined = Object.entries(fields).filter(([, value]) => value !== undefined);
  return { format: formatName(thing), version: 1, ...Object.fromEntries(defined) };
}

/** Checks the format and version, and reads the fields with `read`. Whatever that refuses is a damaged file. */
export function restore<Result>(thing: Thing, json: unknown, read: (stored: Stored) => Result): Result {
  const stored = json as Stored;
  const format = { name: formatName(thing), version: VERSIONS[thing] ?? 1, remedy: 'Calibrate again.' };
  const remedy = stored?.format === format.name ? format.remedy : remedyFor(stored?.format);
  checkFormat({ ...format, remedy }, stored?.format, stored?.version);
  return readOrRefuse(format, () => read(stored));
}

/** JSON has no infinities, so they are stored as text. Adding 0 turns -0 into the 0 that JSON would give back. */
export function storeNumber(value: number): number | string {
  return Number.isFinite(value) ? value + 0 : String(value);
}

/** The inverse of {@link storeNumber}. */
export function restoreNumber(name: string, value: unknown): number {
  return value === 'Infinity' || value === '-Infinity' ? Number(value) : checkNumber(name, value);
}

/** Returns `value` if it is an array, and of this length if one is given. */
export function restoreList(name: string, value: unknown, length?: number): unknown[] {
  if (Array.isArray(value) && value.length === (length ?? value.length)) return Array.from(value);
  const wanted = length === undefined ? 'an array' : `an array of length ${length}`;
  throw new UqError('INVALID_FILE', `${name} must be ${wanted}, but is ${describeValue(value)}.`);
}

/** The fields that say what outputs a stored thing takes. */
export function storeFormat({ kind, columns, classes }: OutputFormat): Record<string, unknown> {
  return { input: kind, columns, classes: classes && [...classes] };
}

/** The inverse of {@link storeFormat}. */
export function restoreFormat(stored: Stored, exclusive = true): OutputFormat {
  const columns = checkNumber('columns', stored.columns, { integer: true, min: 1, max: MOST_CLASSES });
  const classCount = exclusive ? Math.max(columns, 2) : columns;
  const classes = readClasses(stored.classes);
  if (classes) restoreList('classes', classes, classCount);
  return {
    kind: checkChoice('input', stored.input, ['logits', 'probabilities']),
    columns,
    classCount,
    classes,
  };
}
