import {
  argmax,
  checkKeys,
  checkNumber,
  createPause,
  type MatrixInput,
  type NumericOutputs,
  probabilitiesOf,
  readCheckedOutputs,
  readFiniteMatrix,
  readLabels,
  UqError,
  type VectorInput,
} from '@uq/tensor-utils';
import type { NoiseModelFit } from './fit-noise-model.ts';
import { fitFromFeatures } from './from-features.ts';
import { fitFromProbabilities } from './from-probabilities.ts';

/** Embeddings or plain columns, with their labels. */
export interface LabelledRows {
  /** `[rows, width]`. Each column may have any unit and offset. */
  inputs: MatrixInput;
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
export interface FindWrongLabelsOptions {
  /** How many classes there are. Default: the columns of the outputs, or the largest label plus 1. */
  classes?: number;
  /** Decides among which rows of a large set the neighbours are sought. Default 0. */
  seed?: number;
  /** Stops the work, with an `ABORTED` error. */
  signal?: AbortSignal;
}

/** What {@link findWrongLabels} says of each row. */
export interface WrongLabels {
  /** The probability that the row's label is wrong. */
  suspicion: number[];
  /** Whether that is above a half. */
  suspect: boolean[];
  /** The likeliest true class: the given one, unless the row is suspect. */
  predicted: number[];
  /** The probability of the row's given class by classifiers that never saw its label. */
  selfConfidence: number[];
}

/** Bounds the labels, and with them the memory that a stray large one would take. */
const MAX_CLASSES = 100_000;
const KINDS = ['inputs', 'probabilities', 'logits'] as const;
type Pause = () => Promise<void>;

function wrongLabelsOf({ list, prior, posterior }: NoiseModelFit): WrongLabels {
  const { labels, size, exact, candidates } = list;
  const others = Array.from(labels, (_, row) => posterior.subarray(row * size + 1, (row + 1) * size));
  // Summed from the other classes, since 1 − the label's own probability would round the small ones to 0.
  const sums = others.map((shares) => shares.reduce((sum, share) => sum + share));
  const suspect = sums.map((probability) => probability > 0.5);
  return {
    suspicion: sums.map((sum) => Math.min(1, sum)),
    suspect,
    predicted: suspect.map(
      (flag, row) => candidates[row * size + (flag ? 1 + argmax(others[row].subarray(0, exact - 1)) : 0)],
    ),
    selfConfidence: others.map((_, row) => prior[row * size]),
  };
}

async function findInFeatures(
  data: LabelledRows,
  { classes = MAX_CLASSES, seed = 0 }: FindWrongLabelsOptions,
  pause: Pause,
): Promise<WrongLabels> {
  const features = readFiniteMatrix(data.inputs, 'inputs');
  if (features.columns === 0)
    throw new UqError('SHAPE_MISMATCH', 'inputs has empty rows. Give each row its values.');
  const labels = readLabels(data.labels, features.rows, classes);
  // Nothing can be learnt of a class that no row has, so only those in use are numbered.
  const used = [...new Set(labels)].sort((a, b) => a - b);
  if (used.length < 2)
    throw new UqError('TOO_FEW_ROWS', `Every label is ${used[0]}. Give rows of at least two classes.`);
  const numbers = new Map(used.map((label, number) => [label, number]));
  const numbered = labels.map((label) => numbers.get(label) as number);
  const rows = Array.from(labels, (_, i) => features.row(i));
  const found = wrongLabelsOf(await fitFromFeatures(rows, numbered, { classes: used.length, seed }, pause));
  return { ...found, predicted: found.predicted.map((number) => used[number]) };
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
  return wrongLabelsOf(
    await fitFromProbabilities(probabilities, readLabels(data.labels, rows, classCount), pause),
  );
}

/**
 * Gives each row the probability that its label is wrong, from embeddings, plain columns, or out-of-fold probabilities
 * or logits. It learns how often each class is mislabelled, and as what.
 */
export async function findWrongLabels(
  data: LabelledRows | HeldOutOutputs,
  options: FindWrongLabelsOptions = {},
): Promise<WrongLabels> {
  checkKeys('data', data, [...KINDS, 'labels']);
  checkKeys('options', options, ['classes', 'seed', 'signal']);
  const [kind, ...others] = KINDS.filter((key) => (data as LabelledRows & HeldOutOutputs)[key] !== undefined);
  if (kind === undefined || others.length > 0) {
    throw new UqError('INVALID_INPUT', 'data needs exactly one of inputs, probabilities and logits.');
  }
  const { classes, signal } = options;
  if (classes !== undefined) checkNumber('classes', classes, { integer: true, min: 2 });
  const pause = createPause(signal, 'the search for wrong labels');
  return kind === 'inputs'
    ? findInFeatures(data as LabelledRows, options, pause)
    : findInOutputs(data, kind, options, pause);
}
