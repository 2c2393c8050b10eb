import { UqError } from '@uq/tensor-utils';

/** What a user's file may hold. docs/command-line.md states each. */
export const LIMITS = {
  /** Classes, or the numbers of one embedding. */
  columns: 250_000,
  /** Characters of one line of a table. */
  line: 2 ** 24,
  /** Characters of one JSON value: a row, or an object that holds all rows. */
  jsonValue: 2 ** 28,
  /** Lists and objects within one JSON value, and all its values. Each takes far more memory than its text. */
  jsonLists: 8_000_000,
  jsonItems: 50_000_000,
  /** Brackets within each other in JSON, and the axes of an array. */
  nesting: 64,
  /** Arrays of a `.npz` or safetensors file. */
  arrays: 1000,
  /** Bytes of one array of a `.npz` file when unpacked. */
  npzArrayBytes: 2 ** 36,
  /** Bytes of an array that are read at once: the largest buffer of Node 20. */
  arrayBytes: 2 ** 32,
  /** Bytes of a safetensors file, or of a row group of Parquet when unpacked. */
  bytesAtOnce: 2 ** 30,
  /** Values of a row group of Parquet. */
  groupValues: 2 ** 27,
  /** Files in a folder of Parquet parts. */
  parts: 100_000,
  /** Bytes of the images within Parquet, which are held in memory undecoded. */
  parquetImageBytes: 2 ** 32,
  /** Bytes of a workbook when unpacked, and its cells. */
  workbookBytes: 2 ** 28,
  workbookCells: 2 ** 24,
  /** Numbers, in the commands that hold a whole file in memory. */
  values: 2 ** 29,
  /** Rows, in those commands. */
  rows: 5_000_000,
} as const;

/** The error for `subject` having more than `limit` of `unit`. */
export function overLimit(subject: string, limit: number, unit: string, remedy: string): UqError {
  const amount = `${limit.toLocaleString('en')} ${unit}`;
  return new UqError('LIMIT_EXCEEDED', `${subject} has more than ${amount}, which is the limit. ${remedy}`);
}

/** Throws if rows are wider than the limit. */
export function checkWidth(name: string, width: number): void {
  if (width > LIMITS.columns) {
    throw overLimit(
      name,
      LIMITS.columns,
      'columns',
      'Give one row for each example, and one column for each class.',
    );
  }
}

/** Throws if so many rows are too much to hold in memory. */
export function checkFitsInMemory(name: string, rows: number, width: number): void {
  if (rows > LIMITS.rows) throw overLimit(name, LIMITS.rows, 'rows', 'Give a random sample of them.');
  if (rows * width > LIMITS.values)
    throw overLimit(name, LIMITS.values, 'numbers', 'Give a random sample of its rows.');
}
