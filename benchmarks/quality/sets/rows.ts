import { createRandom } from '@uq/tensor-utils';

/** Rows with their classes. Every classifier's `fit` takes them as they are. */
export interface Labelled<Row = Float32Array> {
  inputs: Row[];
  labels: Int32Array;
}

/** These rows, in this order. */
export function pick<Row>({ inputs, labels }: Labelled<Row>, rows: readonly number[]): Labelled<Row> {
  return { inputs: rows.map((row) => inputs[row]), labels: Int32Array.from(rows, (row) => labels[row]) };
}

/** A seeded draw of `count` rows from each class, and the rest. Both are shuffled. */
export function draw<Row>(
  set: Labelled<Row>,
  count: (available: number, label: number) => number,
  seed: number,
): [drawn: Labelled<Row>, rest: Labelled<Row>] {
  const totals: number[] = [];
  for (const label of set.labels) totals[label] = (totals[label] ?? 0) + 1;
  const left = totals.map((available, label) => count(available, label));
  const drawn: number[] = [];
  const rest: number[] = [];
  for (const row of createRandom(seed).permutation(set.labels.length))
    (left[set.labels[row]]-- > 0 ? drawn : rest).push(row);
  return [pick(set, drawn), pick(set, rest)];
}

/** The rows of a flat matrix, not copied. */
export function toRows(values: Float32Array, rows: number): Float32Array[] {
  const width = values.length / rows;
  return Array.from({ length: rows }, (_, row) => values.subarray(row * width, (row + 1) * width));
}

/** The rows as one flat matrix. */
export function flatten(rows: readonly Float32Array[]): { data: Float32Array; shape: number[] } {
  const data = new Float32Array(rows.length * rows[0].length);
  for (const [i, row] of rows.entries()) data.set(row, i * row.length);
  return { data, shape: [rows.length, rows[0].length] };
}
