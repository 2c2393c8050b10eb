import { createRandom } from '@uq/tensor-utils';

/** Standard normal predictions, and targets that miss them by standard normal errors. */
export function simulate(rows: number): { predictions: Float64Array; targets: Float64Array } {
  const random = createRandom(0);
  const predictions = Float64Array.from({ length: rows }, () => random.normal());
  return { predictions, targets: predictions.map((value) => value + random.normal()) };
}
