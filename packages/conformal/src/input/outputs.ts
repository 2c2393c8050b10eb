import { checkKeys, type MatrixInput, readMatrix, UqError } from '@uq/tensor-utils';
import type { Classes, Label } from './classes.ts';
import type { OutputKind } from './output-kind.ts';
import { asScoredLists, readScoredLists, type ScoredLabel } from './scored-labels.ts';
import { expandSigmoid } from './sigmoid-column.ts';

/** A model's outputs as bare numbers: a `[rows, classes]` matrix, or one sigmoid column. */
export type NumericOutputs = MatrixInput | ArrayLike<number>;

/** A model's outputs: bare numbers, or a pipeline's `{ label, score }` list for each row. */
export type OutputsInput = NumericOutputs | readonly (readonly ScoredLabel[])[] | readonly ScoredLabel[];

/** Outputs under the name of what they are. */
export type NamedOutputs<Input = OutputsInput> =
  | {
      /** The outputs before any softmax or sigmoid. -Infinity masks a class. */
      readonly logits: Input;
      /** Not beside `logits`. */
      readonly probabilities?: undefined;
    }
  | {
      /** The outputs after the softmax or sigmoid, for every class. */
      readonly probabilities: Input;
      /** Not beside `probabilities`. */
      readonly logits?: undefined;
    };

/** What all outputs of one model share. */
export interface OutputFormat extends Classes {
  readonly kind: OutputKind;
  /** 1 for a sigmoid column, and otherwise `classCount`. */
  readonly columns: number;
}

/** A view of the caller's outputs, with one value for each class. The values are not yet checked. */
export interface Outputs extends OutputFormat {
  readonly rows: number;
  /** Whether every row is a Float32Array. */
  readonly float32: boolean;
  row(index: number): ArrayLike<number>;
}

/** What is known before outputs are read. */
export type Expected = Pick<OutputFormat, 'kind' | 'classes'> & { readonly columns?: number };

type Table = Pick<Outputs, 'rows' | 'columns' | 'float32' | 'row' | 'classes'>;

/** A flat list of numbers is a column only where it cannot be a single row that lacks its brackets. */
function asColumn(input: OutputsInput, { columns = 1 }: Expected): unknown {
  if (columns !== 1 || typeof input !== 'object' || input === null) return input;
  if ('length' in input && typeof input[0] === 'number') return { data: input, dims: [input.length, 1] };
  const tensor = input as {
    dims?: number[];
    shape?: number[];
    type?: string;
    data?: unknown;
    dataSync?(): unknown;
  };
  const shape = tensor.dims ?? tensor.shape;
  if (shape?.length !== 1) return input;
  return { data: tensor.dataSync?.() ?? tensor.data, type: tensor.type, dims: [shape[0], 1] };
}

function readTable(input: OutputsInput, expected: Expected, exclusive: boolean): Table {
  const { kind, classes, columns } = expected;
  const lists = asScoredLists(input);
  if (lists) {
    if (columns && !classes) {
      throw new UqError(
        'UNKNOWN_CLASS',
        `${kind} are { label, score } lists, but the calibrated columns have no names. Calibrate with the option classes.`,
      );
    }
    const read = readScoredLists(lists, kind, classes, exclusive && kind === 'probabilities');
    return { ...read, rows: lists.length, columns: read.classes.length, float32: false };
  }
  const matrix = readMatrix((exclusive ? asColumn(input, expected) : input) as MatrixInput, kind);
  const float32 = Array.isArray(input)
    ? input.every((row) => row instanceof Float32Array)
    : matrix.flat instanceof Float32Array;
  return { rows: matrix.rows, columns: matrix.columns, row: matrix.row, float32, classes };
}

/**
 * Views outputs in any accepted form, and checks their width against what is expected.
 *
 * @param exclusive - False for multi-label outputs, where one column is one class and rows have no fixed sum.
 */
export function readOutputs(input: OutputsInput, expected: Expected, exclusive = true): Outputs {
  const { kind } = expected;
  const table = readTable(input, expected, exclusive);
  const { rows, classes } = table;
  const columns = rows === 0 ? (expected.columns ?? classes?.length ?? 2) : table.columns;
  if (columns === 0 || columns !== (expected.columns ?? columns)) {
    const wanted = expected.columns ? `calibration had ${expected.columns}` : 'each class needs one';
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `${kind} has ${columns} columns, but ${wanted}. Give the same model's output for every class.`,
    );
  }
  const sigmoid = exclusive && columns === 1;
  const classCount = sigmoid ? 2 : columns;
  if (classes && classes.length !== classCount) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `classes has ${classes.length} names, but ${kind} has ${classCount} classes. Give one name for each.`,
    );
  }
  const row = sigmoid ? (index: number) => expandSigmoid(table.row(index)[0], index, kind) : table.row;
  return { kind, columns, classCount, classes, rows, float32: table.float32 && !sigmoid, row };
}

/**
 * Reads `data.logits` or `data.probabilities`.
 *
 * @param otherKeys - What else `data` may hold.
 * @param known - The `classes` option, or the format of earlier data.
 */
export function readNamedOutputs(
  data: NamedOutputs,
  otherKeys: readonly string[],
  known: { readonly classes?: readonly Label[] } & Partial<OutputFormat>,
  exclusive = true,
): Outputs {
  checkKeys('data', data, ['logits', 'probabilities', ...otherKeys]);
  if ((data.logits === undefined) === (data.probabilities === undefined)) {
    throw new UqError(
      'INVALID_INPUT',
      'data must have either logits or probabilities. Give exactly one of them.',
    );
  }
  const kind = data.logits === undefined ? 'probabilities' : 'logits';
  if (kind !== (known.kind ?? kind)) {
    throw new UqError(
      'INVALID_INPUT',
      `data has ${kind}, but earlier data had ${known.kind}. Give ${known.kind}.`,
    );
  }
  return readOutputs(data[kind] as OutputsInput, { ...known, kind }, exclusive);
}

/** The format alone, which keeps none of the caller's data alive. */
export function formatOf({ kind, columns, classCount, classes }: OutputFormat): OutputFormat {
  return { kind, columns, classCount, classes };
}

/** Throws where there is no row to take a mean over. */
export function checkRowsToEvaluate({ rows, kind }: Outputs): void {
  if (rows === 0) throw new UqError('TOO_FEW_ROWS', `${kind} has no rows to evaluate. Give at least 1.`);
}
