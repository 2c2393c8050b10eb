import { createRandom } from '@uq/tensor-utils';
import { modelOutputs } from '../shared/synthetic.ts';

/** Each class is present with the probability that the model gives it. */
function multiLabelOutputs(seed: number) {
  const random = createRandom(seed);
  const probabilities = Array.from({ length: 1000 }, () => [0, 1, 2].map(() => random.beta(0.5, 0.5)));
  const labelLists = probabilities.map((row) => [0, 1, 2].filter((k) => random.uniform() < row[k]));
  return { probabilities, labelLists };
}

export const { probabilities, labelLists } = multiLabelOutputs(0);
export const { probabilities: testProbabilities, labelLists: testLabelLists } = multiLabelOutputs(1);
export const { logits, labels } = modelOutputs(1000, 0);
export const { logits: testLogits, labels: testLabels } = modelOutputs(1000, 1);
