// Which of a model's outputs each label of a set of images stands for.

import type { ModelOutputs } from '@uq/embed';
import { folderSet, type ImageSet, modelLabels, orderClasses } from '@uq/files/images';
import { argmax, UqError } from '@uq/tensor-utils';

/** The class of each output, and the output of each image's label. */
export interface OutputOrder {
  classes: string[];
  labels: Int32Array;
}

/** One order is taken when it has this many times the other's hits, and this many more. */
const CLEAR_LEAD = { times: 3, more: 5 };

/** The orders that the outputs may have. Folders such as 0 to 11 have two: torchvision and Keras sort them as text. */
export function possibleOrders(set: ImageSet, outputs: number, given?: string[]): OutputOrder[] {
  if (!set.labels) return [];
  const sorted = orderClasses(set.labels);
  const labelled = folderSet(set.files, set.labels, sorted);
  // Whole numbers in a table are the outputs' own, of which some may be absent.
  const positions = Array.from({ length: outputs }, (_, k) => String(k));
  const arePositions = !set.byFolder && sorted.every((label) => positions[Number(label)] === label);
  const known = given ?? set.classes ?? (arePositions ? positions : undefined);
  const orders = [{ classes: known ?? sorted, labels: modelLabels(labelled, outputs, known) }];
  const asText = sorted.toSorted();
  if (known || asText.every((name, k) => name === sorted[k])) return orders;
  return [...orders, { classes: asText, labels: modelLabels(labelled, outputs, asText) }];
}

/** The only order, or the one that the model's answers clearly show. */
export function chooseOrder(
  orders: OutputOrder[],
  { data, shape: [, width] }: ModelOutputs['outputs'],
): OutputOrder | undefined {
  if (orders.length < 2) return orders[0];
  const answers = orders[0].labels.map((_, row) => argmax(data.subarray(row * width, (row + 1) * width)));
  const telling = [...answers.keys()].filter((row) => orders[0].labels[row] !== orders[1].labels[row]);
  const hits = orders.map(({ labels }) => telling.filter((row) => labels[row] === answers[row]).length);
  const best = orders.find((_, k) => hits[k] >= CLEAR_LEAD.times * hits[1 - k] + CLEAR_LEAD.more);
  if (best)
    console.error(`The model's answers show classes sorted ${best === orders[0] ? 'by value' : 'as text'}.`);
  if (best) return best;
  throw new UqError(
    'INVALID_OPTION',
    'The classes may be in order of value (1, 2, 10) or of text (1, 10, 2), and the model fits neither clearly. List them in the order of its outputs with --classes.',
  );
}
