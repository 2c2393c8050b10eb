import {
  checkKeys,
  checkNumber,
  createPause,
  createRandom,
  deriveSeed,
  groupRows,
  type NumericOutputs,
  probabilitiesOf,
  readCheckedOutputs,
  readLabels,
  UqError,
  type VectorInput,
} from '@uq/tensor-utils';
import { type FindCopiesOptions, groupCopies, type RowsToGroup } from '../copies/find-copies.ts';
import { standardizeRows } from '../rows/standardize-rows.ts';
import { fitFromFeatures } from './from-features.ts';
import { fitFromProbabilities } from './from-probabilities.ts';
import { verdictsOf, type WrongLabels } from './verdicts.ts';

/** Embeddings or plain columns, with their labels. */
export interface LabelledRows extends RowsToGroup {
  /** Each row's class index, as it was given. */
  labels: VectorInput;
}

/** What a classifier said of rows that it was not trained on, as from cross-validation. Give one of the two matrices. */
export interface HeldOutOutputs {
  /** `[rows, classes]`, or one column for class 1 of two. */
  probabilities?: NumericOutputs;
  /** The same, before any softmax or sigmoid. */
  logits?: NumericOutputs;
  /** Each row's class index, as it was given. */
  labels: VectorInput;
}

/** Options of {@link findWrongLabels}. */
export interface FindWrongLabelsOptions extends FindCopiesOptions {
  /** How many classes there are. Default: the columns of the outputs, or the largest label plus 1. */
  classes?: number;
}

/** Bounds the labels, and with them the memory that a stray large one would take. */
const MAX_CLASSES = 100_000;
const KINDS = ['inputs', 'probabilities', 'logits'] as const;
type Pause = () => Promise<void>;

async function findInFeatures(
  data: LabelledRows,
  { classes, seed = 0 }: FindWrongLabelsOptions,
  pause: Pause,
): Promise<WrongLabels> {
  const random = createRandom(deriveSeed(seed, 'wrong-labels'));
  const points = standardizeRows(data.inputs, random);
  const labels = readLabels(data.labels, points.length, classes ?? MAX_CLASSES);
  // Nothing can be learnt of a class that no row has, so only those in use are numbered.
  const used = [...new Set(labels)].sort((a, b) => a - b);
  if (used.length < 2)
    throw new UqError('TOO_FEW_ROWS', `Every label is ${used[0]}. Give rows of at least two classes.`);
  const numbers = new Map(used.map((label, number) => [label, number]));

  const copies = await groupCopies(points, { labels, groups: data.groups }, random, pause);
  const originals = [...points.keys()];
  for (const rows of copies.duplicates) for (const row of rows) originals[row] = rows[0];
  // Copies with one label are judged as one row, or a mistake that was copied would confirm itself.
  const alike = groupRows(points.length, originals, copies.groups, labels);
  const places = new Array<number>(points.length);
  for (const [place, rows] of alike.entries()) for (const row of rows) places[row] = place;
  const judged = {
    points: alike.map(([row]) => points[row]),
    labels: Int32Array.from(alike, ([row]) => numbers.get(labels[row]) as number),
    groups: Int32Array.from(alike, ([row]) => copies.groups[row]),
    classes: used.length,
  };
  const fits = await fitFromFeatures(judged, random, pause);
  return { ...verdictsOf(fits, places, used, classes ?? used[used.length - 1] + 1), copies };
}

async function findInOutputs(
  data: HeldOutOutputs,
  kind: 'probabilities' | 'logits',
  { classes }: FindWrongLabelsOptions,
  pause: Pause,
): Promise<WrongLabels> {
  const outputs = readCheckedOutputs(kind, data[kind] as NumericOutputs);
  const { rows, classCount } = outputs;
  if (rows === 0) throw new UqError('TOO_FEW_ROWS', `${kind} has no rows. Give at least 1.`);
  if (classes !== undefined && classes !== classCount) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `classes is ${classes}, but ${kind} has ${classCount} classes. Give a column for each class.`,
    );
  }
  const probabilities = { rows, columns: classCount, row: (i: number) => probabilitiesOf(outputs, i) };
  const fits = await fitFromProbabilities(probabilities, readLabels(data.labels, rows, classCount), pause);
  return verdictsOf(fits, [...Array(rows).keys()], [...Array(classCount).keys()], classCount);
}

/**
 * Gives each row the probability that its label is wrong, from embeddings, plain columns, or out-of-fold probabilities
 * or logits. It learns how often each class is mislabelled, and as what.
 */
export async function findWrongLabels(
  data: LabelledRows | HeldOutOutputs,
  options: FindWrongLabelsOptions = {},
): Promise<WrongLabels> {
  checkKeys('data', data, [...KINDS, 'labels', 'groups']);
  checkKeys('options', options, ['classes', 'seed', 'signal']);
  const [kind, ...others] = KINDS.filter((key) => (data as LabelledRows & HeldOutOutputs)[key] !== undefined);
  if (kind === undefined || others.length > 0) {
    throw new UqError('INVALID_INPUT', 'data needs exactly one of inputs, probabilities and logits.');
  }
  if (kind !== 'inputs' && (data as LabelledRows).groups !== undefined) {
    throw new UqError(
      'INVALID_INPUT',
      `groups has no effect on ${kind}. Keep each group in one fold when you compute them.`,
    );
  }
  const { classes, signal } = options;
  if (classes !== undefined) checkNumber('classes', classes, { integer: true, min: 2 });
  const pause = createPause(signal, 'the search for wrong labels');
  return kind === 'inputs'
    ? findInFeatures(data as LabelledRows, options, pause)
    : findInOutputs(data, kind, options, pause);
}
