// Records, and the types of their values. Text such as '31' or 'true', as a CSV parser gives it, counts as what it spells.
import { describeValue, UqError } from '@uq/tensor-utils';

/** One row of a table. `null`, `undefined`, NaN and empty text are gaps. A date is a `Date` or ISO 8601 text. */
export type TableRecord = Readonly<
  Record<string, number | bigint | boolean | string | Date | null | undefined>
>;

/** A column that an encoder reads. */
export interface RecordColumn {
  /** Its key in each record. */
  name: string;
  /** What its values are. Text is read as categories. */
  type: 'number' | 'boolean' | 'date' | 'text';
}

const GAP = /^(|#?n\/?a|<na>|nan|nat|null|none|\?)$/i;
/** Zeros in front make a code, such as a postal one. */
const NUMBER = /^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d[\d:.]*)(?:Z|([-+]\d\d):?(\d\d)?)?)?$/;
/** With more distinct values than this share that are of no type, a column is text, as 0, 1, 2 and "3+" are. */
const MOST_MISTYPED = 0.1;

export const invalidInput = (message: string): UqError => new UqError('INVALID_INPUT', message);

const isRecord = (row: unknown): boolean => Object.prototype.toString.call(row) === '[object Object]';

/** Whether the input is a list of records, and not rows of numbers. */
export function areRecords(inputs: unknown): inputs is readonly TableRecord[] {
  return Array.isArray(inputs) && isRecord(inputs[0]);
}

/** A value of a record as text, which is empty for a gap. */
export function textAt(records: readonly TableRecord[], row: number, name: string): string {
  if (!isRecord(records[row]))
    throw invalidInput(`inputs row ${row} is ${describeValue(records[row])}. Give a record in every row.`);
  const value = Object.hasOwn(records[row], name) ? records[row][name] : undefined;
  if (value === undefined || value === null || Number.isNaN(value)) return '';
  if (value instanceof Date) return value.toJSON() ?? '';
  if (typeof value !== 'object' && typeof value !== 'function') return String(value).trim();
  throw mistyped(row, name, value, 'Give a number, a boolean, a date or text.');
}

/** The error at a value that its column cannot take. */
export function mistyped(row: number, name: string, value: unknown, remedy: string): UqError {
  return invalidInput(`inputs row ${row} has ${describeValue(value)} for ${describeValue(name)}. ${remedy}`);
}

/** Whether text stands for no value. */
export const isGap = (text: string): boolean => GAP.test(text);

/** For each type but text, the number that some text spells, or NaN. A time with no zone is UTC, on every machine. */
export const PARSERS = {
  number: (text: string) => (NUMBER.test(text) || /^-?Infinity$/.test(text) ? Number(text) : Number.NaN),
  boolean: (text: string) => (/^(true|false)$/i.test(text) ? Number(/^t/i.test(text)) : Number.NaN),
  date(text: string) {
    const [, day, time = '00:00', hours = '+00', minutes = '00'] = DATE.exec(text) ?? [];
    return day ? Date.parse(`${day}T${time}${hours}:${minutes}`) : Number.NaN;
  },
};

/** The type of nearly all of a column's distinct values. The few others are then errors, and do not make numbers text. */
export function typeOf(distinct: readonly string[]): RecordColumn['type'] {
  const filled = distinct.filter((text) => !isGap(text));
  const fits = (type: keyof typeof PARSERS) =>
    filled.filter((text) => Number.isNaN(PARSERS[type](text))).length < MOST_MISTYPED * filled.length;
  return (['number', 'boolean', 'date'] as const).find(fits) ?? 'text';
}
