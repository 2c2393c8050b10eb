import { createRandom, deriveSeed } from '@uq/tensor-utils';
import { type LabelledImages, pickLabelledImages } from './batches.ts';

/** The row numbers, ascending, split into a seeded draw of `count(rows of the class)` from each class and the rest. */
export function drawByClass(
  labels: Int32Array,
  count: (available: number) => number,
  seed: number,
): { drawn: number[]; rest: number[] } {
  const totals = new Map<number, number>();
  for (const label of labels) totals.set(label, (totals.get(label) ?? 0) + 1);
  const wanted = new Map([...totals].map(([label, total]) => [label, count(total)]));
  const isDrawn = new Uint8Array(labels.length);
  for (const row of createRandom(seed).permutation(labels.length)) {
    const left = wanted.get(labels[row]) ?? 0;
    if (left > 0) isDrawn[row] = 1;
    wanted.set(labels[row], left - 1);
  }
  const rows = [...labels.keys()];
  return { drawn: rows.filter((row) => isDrawn[row]), rest: rows.filter((row) => !isDrawn[row]) };
}

/** Sets `fraction` of each class aside, by a seeded draw. Rows keep their order, and every class keeps a training row. */
export function splitValidation(
  set: LabelledImages,
  fraction: number,
  seed: number,
): Record<'train' | 'validation', LabelledImages> {
  const share = (available: number) => Math.min(available - 1, Math.round(available * fraction));
  const { drawn, rest } = drawByClass(set.labels, share, deriveSeed(seed, 'validation'));
  return { train: pickLabelledImages(set, rest), validation: pickLabelledImages(set, drawn) };
}
