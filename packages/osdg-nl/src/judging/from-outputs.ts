import type { Matrix } from '@uq/tensor-utils';
import { type Beliefs, fitNoiseModel } from './noise-model.ts';
import { Shortlist } from './shortlist.ts';

/** One source of evidence believes small probabilities, and the other does not. The labels decide between them. */
const FLOORS = [1e-12, 0.01];

/** Judges each label by the probabilities of a classifier that was not trained on its row. */
export async function judgeProbabilities(
  { rows, columns, row }: Matrix,
  labels: Int32Array,
  pause: () => Promise<void>,
): Promise<[Shortlist, Beliefs]> {
  const list = new Shortlist(labels, columns, FLOORS.length);
  for (let i = 0; i < rows; i++) {
    const probabilities = new Float64Array(row(i));
    list.set(
      i,
      FLOORS.map((floor) => probabilities.map((probability) => Math.log(probability + floor))),
    );
  }
  return [list, await fitNoiseModel(list, true, pause)];
}
