import { accuracy } from '@uq/tensor-utils/metrics';
import type { Inputs } from '@uq/tensor-utils/train';
import type { Model } from './model.ts';

/** All that a trial of a learning rate reports. */
export async function trialMetrics(
  model: Pick<Model, 'predict'>,
  inputs: Inputs,
  labels: ArrayLike<number>,
): Promise<{ accuracy: number }> {
  return { accuracy: 100 * accuracy((await model.predict(inputs)).probabilities, labels) };
}
