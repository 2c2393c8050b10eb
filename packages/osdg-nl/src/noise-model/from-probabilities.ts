import type { Matrix } from '@uq/tensor-utils';
import { CandidateClasses } from './candidate-classes.ts';
import { fitNoiseModel, type NoiseModelFit } from './fit-noise-model.ts';

/** Added before the logarithm. One base classifier heeds small probabilities and the other does not; the fit weighs the two. */
const FLOORS = [1e-12, 0.01];

/** Fits the noise model to the probabilities of a classifier that was not trained on these rows. */
export async function fitFromProbabilities(
  { rows, columns, row }: Matrix,
  labels: Int32Array,
  pause: () => Promise<void>,
): Promise<NoiseModelFit> {
  const list = new CandidateClasses(labels, columns, FLOORS.length);
  for (let i = 0; i < rows; i++) {
    const probabilities = new Float64Array(row(i));
    const logits = FLOORS.map((floor) => probabilities.map((probability) => Math.log(probability + floor)));
    list.set(i, logits);
  }
  return fitNoiseModel(list, true, pause);
}
