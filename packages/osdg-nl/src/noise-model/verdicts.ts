import { argmax } from '@uq/tensor-utils';
import type { Copies } from '../copies/find-copies.ts';
import type { Fits, NoiseModelFit } from './fit-noise-model.ts';

/** How labels go wrong in a set as a whole. */
export interface LabelNoise {
  /**
   * Whether the labels show noise: other labels turn up even where the class is plain. It is false for clean labels,
   * and where classes overlap so much that a mistake cannot be told from a hard row.
   */
  identified: boolean;
  /** The share of labels that are expected to be wrong. Unless noise is identified, it rests on an assumed 1%. */
  rate: number;
  /** The probability of each given label for each true class, `[true, given]`, if noise is identified among at most 1,000 classes. */
  transitions?: number[][];
}

/** What `findWrongLabels` says of each row, and of all. */
export interface WrongLabels {
  /** The rows whose label is wrong with a probability of a tenth or more, the likeliest mistake first. */
  worthChecking: number[];
  /** How many of those are expected to be wrong. */
  expectedWrong: number;
  /** The probability that the row's label is wrong. */
  suspicion: number[];
  /** Whether that is above a half. */
  suspect: boolean[];
  /** The likeliest class other than the given one. */
  suggested: number[];
  /** The likeliest true class: the given one, unless the row is suspect. */
  predicted: number[];
  /** The probability of the row's given class by classifiers that never saw its label. */
  selfConfidence: number[];
  /** Whether the labels show noise, and its rates. */
  noise: LabelNoise;
  /** What `findCopies` gives for the rows, if they came as `inputs`. */
  copies?: Copies;
}

const WORTH_CHECKING = 0.1;
const MAX_TRANSITION_CLASSES = 1000;

const sum = (values: Iterable<number>): number => [...values].reduce((total, value) => total + value, 0);

/** The shares of the expected counts of true class and given label. Each class starts with one right label. */
function transitionsOf(
  { list, posterior }: NoiseModelFit,
  places: number[],
  names: number[],
  classes: number,
): number[][] {
  const counts = Array.from({ length: classes }, (_, k) => new Array<number>(classes).fill(0).with(k, 1));
  const { candidates, labels, size } = list;
  for (const row of places) {
    for (let e = row * size; e < (row + 1) * size; e++)
      counts[names[candidates[e]]][names[labels[row]]] += posterior[e];
  }
  return counts.map((row) => {
    const total = sum(row);
    return row.map((count) => count / total);
  });
}

/**
 * Reads the fits.
 *
 * @param places - For each of the caller's rows, the row of the fit that stands for it.
 * @param names - For each class of the fit, the caller's number, which is below `classes`.
 */
export function verdictsOf(
  { first, best }: Fits,
  places: number[],
  names: number[],
  classes: number,
): WrongLabels {
  const { list, prior, posterior } = best;
  const { identified } = first;
  const { labels, size, exact, candidates } = list;
  const others = places.map((row) => posterior.subarray(row * size + 1, (row + 1) * size));
  // Summed from the other classes, since 1 − the label's own probability would round the small ones to 0.
  const suspicion = others.map((shares) => Math.min(1, sum(shares)));
  const suspect = suspicion.map((probability) => probability > 0.5);
  const suggested = places.map(
    (row, i) => names[candidates[row * size + 1 + argmax(others[i].subarray(0, exact - 1))]],
  );
  const worthChecking = [...suspicion.keys()]
    .filter((row) => suspicion[row] >= WORTH_CHECKING)
    .sort((a, b) => suspicion[b] - suspicion[a]);
  return {
    worthChecking,
    expectedWrong: sum(worthChecking.map((row) => suspicion[row])),
    suspicion,
    suspect,
    suggested,
    predicted: places.map((row, i) => (suspect[i] ? suggested[i] : names[labels[row]])),
    selfConfidence: places.map((row) => prior[row * size]),
    noise: {
      identified,
      rate: sum(places.map((row) => 1 - first.posterior[row * size])) / places.length,
      ...(identified &&
        classes <= MAX_TRANSITION_CLASSES && { transitions: transitionsOf(first, places, names, classes) }),
    },
  };
}
