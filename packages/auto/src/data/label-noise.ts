import type { WrongLabels } from '@uq/osdg-nl/labels';

/** The probability that a row whose true class is `truth` is given `label`. */
export type LabelNoise = (truth: number, label: number) => number;

/** Labels that are taken as they are given. */
export const NO_NOISE: LabelNoise = (truth, label) => Number(truth === label);

/** With two classes, one that keeps less than this share of its labels cannot be told from a border that is blurred. */
const LEAST_KEPT = 0.7;

/** Whether wrong labels stand out so clearly from hard rows that a promise about the true class can rest on it. */
export function showsNoise({ noise: { identified, transitions } }: WrongLabels): boolean {
  return identified && !(transitions?.length === 2 && transitions.some((row, k) => row[k] < LEAST_KEPT));
}

/** The noise that the search for wrong labels identified. Without a table, a mistake is any other class alike. */
export function labelNoise({ rate, transitions }: WrongLabels['noise'], classes: number): LabelNoise {
  if (transitions) return (truth, label) => transitions[truth][label];
  return (truth, label) => (truth === label ? 1 - rate : rate / (classes - 1));
}

/** The probability that a row with these probabilities of its true class is given this label. */
export function labelProbability(probabilities: Float64Array, label: number, noise: LabelNoise): number {
  if (noise === NO_NOISE) return probabilities[label];
  let sum = 0;
  for (let truth = 0; truth < probabilities.length; truth++)
    sum += probabilities[truth] * noise(truth, label);
  return sum;
}
