import { modelOutputs } from '../shared/synthetic.ts';

export const { logits, labels } = modelOutputs(5000, 0);
export const { logits: testLogits, labels: testLabels } = modelOutputs(5000, 1);
export const batches = [0, 2500].map((start) => ({
  logits: logits.slice(start, start + 2500),
  labels: labels.slice(start, start + 2500),
}));
