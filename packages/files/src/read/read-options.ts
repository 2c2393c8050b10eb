import { checkChoice, checkKeys, describeValue, UqError } from '@uq/tensor-utils';

/** How to read a file. Each option is the flag of `uq` with that name. */
export interface ReadOptions {
  /** The column or array of true classes, by name or number. Default: `label`, or one like it. */
  labelColumn?: string;
  /** The column that identifies a row. Default: `id`, or one like it. */
  idColumn?: string;
  /** The columns of numbers, as `a,b,c` or `first..last`, or their array. */
  columns?: string;
  /** Columns to leave out, in the same form. */
  ignoreColumns?: string;
  /** False if the first line is data, even if it looks like names. */
  header?: boolean;
  /** The code page of a file that is not Unicode, such as `windows-1251`. */
  encoding?: string;
  /** The sheet of a workbook, by name or number. Default: the only one that holds a table. */
  sheet?: string;
  /** A file with the true class of each row. */
  labels?: string;
  /** The class names in order: `a,b,c`, or a file. */
  classes?: string;
}

const TEXTS = [
  'labelColumn',
  'idColumn',
  'columns',
  'ignoreColumns',
  'encoding',
  'sheet',
  'labels',
  'classes',
] as const;

/** Throws at an unknown option or one of the wrong kind. `others` are known too, and the caller checks them. */
export function checkReadOptions(path: string, options: ReadOptions, others: readonly string[]): void {
  if (typeof path !== 'string')
    throw new UqError('INVALID_INPUT', `path must be a string, but is ${describeValue(path)}.`);
  checkKeys('options', options, [...TEXTS, 'header', ...others]);
  const stray = TEXTS.find((name) => options[name] !== undefined && typeof options[name] !== 'string');
  if (stray)
    throw new UqError(
      'INVALID_OPTION',
      `${stray} must be a string, but is ${describeValue(options[stray])}.`,
    );
  if (options.header !== undefined) checkChoice('header', options.header, [true, false]);
}
