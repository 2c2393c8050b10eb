import type { Matrix } from '@uq/tensor-utils';
import { CandidateClasses } from './candidate-classes.ts';
import { chooseNoiseModel } from './choose-noise-model.ts';
import { type Fits, fitNoiseModel } from './fit-noise-model.ts';

/** Added before the logarithm. One base classifier heeds small probabilities and the other does not; the fit weighs the two. */
const FLOORS = [1e-12, 0.01];

/** Fits the noise model to the probabilities of a classifier that was not trained on these rows. */
export async function fitFromProbabilities(
  { rows, columns, row }: Matrix,
  labels: Int32Array,
  pause: () => Promise<void>,
): Promise<Fits> {
  function listFor(floors: number[]): CandidateClasses {
    const list = new CandidateClasses(labels, columns, floors.length);
    for (let i = 0; i < rows; i++) {
      const probabilities = new Float64Array(row(i));
      list.set(
        i,
        floors.map((floor) => probabilities.map((probability) => Math.log(probability + floor))),
      );
    }
    return list;
  }
  // A high floor acts like noise itself, so noise is sought without it.
  const first = await chooseNoiseModel(listFor(FLOORS.slice(0, 1)), true, pause);
  return { first, best: first.identified ? await fitNoiseModel(listFor(FLOORS), true, pause) : first };
}
