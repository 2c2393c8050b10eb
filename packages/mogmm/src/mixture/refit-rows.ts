import { checkNumber, createRandom } from '@uq/tensor-utils';
import { pickRows, type RowSource, type TrainingSet } from '@uq/tensor-utils/train';

/** How many rows of each class a refit reads at most. */
export function readRefitRows(refitRows = 1000): number {
  return checkNumber('refitRows', refitRows, { integer: true, min: 0 });
}

/** A seeded draw of at most `perClass` rows of each class, in random order. */
export function drawRefitRows(
  { inputs, labels, classes }: TrainingSet,
  perClass: number,
  seed: number,
): { inputs: RowSource; labels: number[] } {
  const taken = new Int32Array(classes);
  const rows = Array.from(createRandom(seed).permutation(labels.length)).filter(
    (row) => taken[labels[row]]++ < perClass,
  );
  return { inputs: pickRows(inputs, rows), labels: rows.map((row) => labels[row]) };
}
