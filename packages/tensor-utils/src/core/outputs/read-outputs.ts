import { UqError } from '../checks/errors.ts';
import { type MatrixInput, readMatrix } from '../input/matrix.ts';
import { isList, readTensorLike } from '../input/tensor-like.ts';
import { softmax } from '../special/softmax.ts';
import { arrangeClasses, listedClasses } from './class-lists.ts';
import { asNamedRows, type NamedRows } from './named-rows.ts';
import { expandSigmoid } from './sigmoid-column.ts';
import { arrangeTokens } from './token-lists.ts';
import type { Label, ModelOutputs, OutputFormat, Outputs } from './types.ts';

/**
 * What is known before outputs are read. With `columns`, they must be like the earlier ones that had that many.
 *
 * @internal
 */
export interface ExpectedOutputs extends Pick<OutputFormat, 'kind' | 'classes'> {
  readonly columns?: number;
  /** The true classes, as the caller gave them. They name the classes of tokens where nothing else does. */
  readonly labels?: unknown;
}

type Table = Omit<Outputs, 'classCount'>;

function readNumbers(
  input: unknown,
  { kind, classes, columns = 1 }: ExpectedOutputs,
  exclusive: boolean,
): Table {
  let given = isList(input) ? input : (readTensorLike(input, kind) ?? input);
  // A flat list is a column only where it cannot be a single row that lacks its brackets.
  if (exclusive && columns === 1) {
    const { data, shape } = (given ?? {}) as { data?: unknown; shape?: number[] };
    if (isList(given) && typeof given[0] === 'number') given = { data: given, shape: [given.length, 1] };
    else if (shape?.length === 1) given = { data, shape: [shape[0], 1] };
  }
  const matrix = readMatrix(given as MatrixInput, kind);
  const float32 = Array.isArray(input)
    ? input.every((row) => row instanceof Float32Array)
    : matrix.flat instanceof Float32Array;
  return { kind, classes, rows: matrix.rows, columns: matrix.columns, row: matrix.row, float32 };
}

function findClasses(named: NamedRows, { kind, columns, labels }: ExpectedOutputs): readonly Label[] {
  const given: unknown[] = Array.isArray(labels) ? labels.flat() : [labels];
  const names = given.filter((label) => typeof label === 'string');
  // An index would silently mean the place among the sorted names, and not that in the caller's own list.
  const byIndex = labels !== undefined && names.length < given.length;
  if (!columns && (named.form === 'pipeline' || !byIndex)) {
    const classes = named.form === 'tokens' ? [...new Set(names)].sort() : listedClasses(named);
    if (classes.length > 0) return Object.freeze(classes);
  }
  throw new UqError(
    'UNKNOWN_CLASS',
    `${kind} names its classes, but the ${columns ? 'calibrated columns' : 'labels'} have no names. Give the option classes${columns ? ' when you calibrate' : ''}.`,
  );
}

function readNamed(named: NamedRows, expected: ExpectedOutputs, exclusive: boolean): Table {
  const { kind, classes = findClasses(named, expected) } = expected;
  const table = { kind, classes, rows: named.rows.length, columns: classes.length, float32: false };
  if (exclusive && classes.length < 2) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `${kind} has 1 class. Give the option classes, or ask the pipeline for every class (top_k: null).`,
    );
  }
  if (named.form !== 'tokens') {
    const row = arrangeClasses(
      named,
      kind,
      classes,
      exclusive && kind === 'probabilities',
      !expected.classes,
    );
    // Lists that are cut short make the labels seem wrong too, and this is the better message.
    row(0);
    return { ...table, named: 'classes', row };
  }
  // Tokens say what their numbers are, whichever name they came under.
  const row = arrangeTokens(named, kind, classes);
  if (kind === 'logits' || !expected.columns) return { ...table, named: 'tokens', kind: 'logits', row };
  return { ...table, named: 'tokens', row: (index) => softmax(row(index)) };
}

/**
 * Views a model's outputs in any accepted form, and checks their width against what is expected. Everything that takes
 * outputs reads them here.
 *
 * @param exclusive - False for multi-label outputs, where one column is one class and rows have no fixed sum.
 * @internal
 */
export function readOutputs(input: ModelOutputs, expected: ExpectedOutputs, exclusive = true): Outputs {
  const named = asNamedRows(input, expected.kind);
  const table = named ? readNamed(named, expected, exclusive) : readNumbers(input, expected, exclusive);
  const { kind, rows, classes } = table;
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
  return { ...table, columns, classCount, float32: table.float32 && !sigmoid, row };
}
