// What every reader of a user's file is asked, and what it gives.

import type { ReadOptions } from './read-options.ts';

/** What a file's numbers are wanted as. `'outputs'` is logits or probabilities. */
export type Wanted = 'outputs' | 'logits' | 'probabilities' | 'features';

/** How to open a file as a grid. */
export interface GridRequest extends Pick<ReadOptions, 'header' | 'encoding' | 'sheet' | 'split'> {
  /** Whether a folder's validation or test split is wanted in place of its training split, unless one is named. */
  heldOut?: boolean;
  /** Columns that the user has named. They show where the header is, even in a table with no numbers. */
  headings?: readonly (string | undefined)[];
  /** Whether to read in small batches, which is slower but keeps memory flat while rows stream. */
  lean?: boolean;
  /** Told whatever was inferred or left out. */
  note(text: string): void;
}

/** How to read a file. */
export interface ReadRequest extends Omit<ReadOptions, 'classes'>, GridRequest {
  wanted: Wanted;
  /** The classes, where they are known beforehand. Named columns are then matched to them. */
  classes?: readonly string[];
  /** The labels, each once, where they come from another file. */
  labelNames?: readonly string[];
  /** Whether labels are wanted from this file. */
  labelled: boolean;
}

/** Numbers in row-major order. */
export type Values = Float32Array | Float64Array;

/** Some examples in a row. None of them is an object, which would cost more than reading it. */
export interface Batch {
  /** Each one's line, or its place from 0 in a file without lines. */
  at: number[];
  values: Values;
  /** For each of the table's `labelColumns`, each one's text. */
  labels: string[][];
  ids?: string[];
}

/** Some rows of numbers from a file. */
export interface RowBatch {
  /** Each row's numbers. */
  rows: Values[];
  /** Each row's id, if a column holds them. */
  ids?: string[];
}

/** A file whose rows are read as they are asked for, once. */
export interface RowStream<Rows = RowBatch> {
  /** The file's name, as messages give it. */
  name: string;
  /** Its rows in order, some at a time. A bad row throws when its batch is reached. */
  batches: AsyncIterable<Rows>;
}

/** The rows of a matrix, not copied. */
export function rowsOf(values: Values, width: number): Values[] {
  const rows: Values[] = [];
  for (let start = 0; start < values.length; start += width) rows.push(values.subarray(start, start + width));
  return rows;
}

/**
 * What a column of classes is, as far as its name tells. `given` is named by a flag. `label` is what most files call
 * the truth, and some the prediction.
 */
export type LabelRole = 'given' | 'truth' | 'label' | 'prediction' | 'unnamed';

/** A file whose columns have been told apart. Its rows can be read once. */
export interface InputTable {
  name: string;
  /** What `Batch.at` counts. */
  unit: 'line' | 'row';
  /** How many values a row has. */
  width: number;
  /** The lengths above 1 in the shape of an array's row, which show an image. */
  axes?: number[];
  /** The name of each value, unless they go by position. */
  classes?: string[];
  /** The heading of each value, where they are features in named columns. */
  features?: string[];
  /** Whether the file gives its classes in no order, so that a label cannot be a position. */
  unordered?: boolean;
  /** The name of the only column of values. */
  heading?: string;
  /** Whether only their holding numbers says that the columns are classes. */
  guessed?: boolean;
  /** What the file's own names call the numbers. */
  declared?: 'logits' | 'probabilities' | 'log-probabilities';
  /** The columns that give each row a class, the likeliest truth first. */
  labelColumns: readonly { name: string; role: LabelRole }[];
  /** Where the file says so beforehand. */
  rowCount?: number;
  /** Otherwise a guess from the file's size, to take memory by. */
  likelyRows?: number;
  batches: AsyncGenerator<Batch>;
}

/** A row's place, for a message. */
export function placeOf({ name, unit }: Pick<InputTable, 'name' | 'unit'>, at: number): string {
  return `${name} ${unit} ${at}`;
}

/** Where an editor or a spreadsheet shows a file's rows. */
export interface RowLines {
  /** Whether these are the lines of a text, or the rows of a sheet. */
  unit: 'line' | 'row';
  /** For each of the file's rows, labelled or not, the number of the line on which it begins, from 1. */
  numbers: number[];
}

/** The rows' lines, unless they only count from 0, as an array's do, or share a line, as in compact JSON. */
export function linesOf(unit: RowLines['unit'], numbers: number[]): RowLines | undefined {
  return numbers.every((at, row) => at > (row > 0 ? numbers[row - 1] : 0)) ? { unit, numbers } : undefined;
}

/** A row whose cells have no roles yet. */
export interface GridRow {
  at: number;
  /** Those of delimited text are split only when they are asked for. */
  readonly cells: readonly unknown[];
  /** What the grid's `imageColumn` holds: a file's bytes and its name. */
  image?: { bytes?: Uint8Array; path?: string };
}

/** The places of the columns to read as numbers, and as text. */
export interface WantedColumns {
  numbers: readonly number[];
  texts: readonly number[];
  decimalComma: boolean;
}

/** Finite numbers, `[rows, columns]`, and texts as the file has them, `[columns][rows]`. */
export interface PlainColumns {
  numbers: Float64Array;
  texts: string[][];
}

/** Rows of cells, from a file of any format. */
export interface Grid extends Pick<InputTable, 'name' | 'unit' | 'declared' | 'unordered' | 'likelyRows'> {
  header?: readonly string[];
  width: number;
  /** A quick way to some columns of a batch. Where it gives `undefined`, read the rows' cells. */
  readPlain?(rows: readonly GridRow[], wanted: WantedColumns): PlainColumns | undefined;
  /** The first rows, which `batches` also gives. */
  sample: readonly GridRow[];
  batches: AsyncGenerator<GridRow[]>;
  /** The columns from this one on were one list, and so are the values. */
  valuesFrom?: number;
  /** Names that the file gives for values that go by position. */
  classes?: string[];
  /** The size of a Parquet file, or of all its parts. */
  fileBytes?: number;
  /** The column of images in a Parquet file. */
  imageColumn?: string;
  /** For each of its columns, the names of its classes. */
  classNames?: (string[] | undefined)[];
}

/** How many rows, and how many cells, are looked at to tell what the columns are. */
export const SAMPLE = { rows: 500, cells: 200_000, leastRows: 50 } as const;
