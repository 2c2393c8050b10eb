import { modelOutputs } from '../shared/synthetic.ts';

export const { logits, labels } = modelOutputs(1000, 0);
export const { logits: newLogits, labels: newLabels } = modelOutputs(10, 1);
export const laterLogits = modelOutputs(200, 2).logits;
