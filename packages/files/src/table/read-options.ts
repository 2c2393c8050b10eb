import { checkKeys, describeValue, UqError } from '@uq/tensor-utils';

/** How to open a file. Each option but `onNote` is the flag of `uq` with that name. */
export interface TableOptions {
  /** False if the first line is data, even if it looks like names. */
  header?: boolean;
  /** The code page of a file that is not Unicode, such as `windows-1251`. */
  encoding?: string;
  /** The sheet of a workbook, by name or number. Default: the only one that holds a table. */
  sheet?: string;
  /** The splits of a folder to read, as `train,val` or `all`. Default: the one that suits the reader. */
  split?: string;
  /** Is told each thing that is inferred or left out, as it happens. */
  onNote?: (text: string) => void;
}

/** How to open a file, and which of its columns hold what. */
export interface ColumnOptions extends TableOptions {
  /** The column or array of true classes, by name or number. Default: `label`, or one like it. */
  labelColumn?: string;
  /** The column that identifies a row. Default: `id`, or one like it. */
  idColumn?: string;
  /** The columns to read, as `a,b,c` or `first..last`, or their array. */
  columns?: string;
  /** Columns to leave out, in the same form. */
  ignoreColumns?: string;
}

/** The same, for a file whose labels or class names may come from elsewhere. */
export interface ReadOptions extends ColumnOptions {
  /** A file with the true class of each row. */
  labels?: string;
  /** The class names in order: `a,b,c`, or a file. */
  classes?: string;
}

export type Note = (text: string) => void;

const SHARED = ['header', 'encoding', 'sheet', 'split', 'onNote'];
/** What {@link ColumnOptions} and {@link ReadOptions} add to those. */
export const COLUMN_OPTIONS = ['labelColumn', 'idColumn', 'columns', 'ignoreColumns'];
export const LABEL_OPTIONS = [...COLUMN_OPTIONS, 'labels', 'classes'];

/** The type of each option that is no string. */
const TYPES: Record<string, string> = {
  header: 'boolean',
  labelled: 'boolean',
  records: 'boolean',
  heldOut: 'boolean',
  whites: 'object',
  size: 'number',
  onNote: 'function',
};

/** Checks a reader's arguments, of whose options `known` are its own. The result's `note` fills its `notes`. */
export function checkOptions<Options extends TableOptions>(
  path: string,
  options: Options,
  known: readonly string[] = [],
): Options & { note: Note; notes: string[] } {
  if (typeof path !== 'string')
    throw new UqError('INVALID_INPUT', `path must be a string, but is ${describeValue(path)}.`);
  checkKeys('options', options, [...SHARED, ...known]);
  for (const [name, value] of Object.entries(options)) {
    const type = TYPES[name] ?? 'string';
    if (value !== undefined && typeof value !== type)
      throw new UqError('INVALID_OPTION', `${name} must be a ${type}, but is ${describeValue(value)}.`);
  }
  const notes: string[] = [];
  function note(text: string): void {
    if (notes.includes(text)) return;
    notes.push(text);
    options.onNote?.(text);
  }
  return { ...options, note, notes };
}
