import { modelOutputs } from '../shared/synthetic.ts';

export const { logits, labels } = modelOutputs(1000, 0);
export const sites = labels.map((_, row) => (row % 2 ? 'north' : 'south'));
export const weights = labels.map((_, row) => 1 + (row % 2));
export const newLogits = modelOutputs(2, 1).logits;
export const newSites = ['north', 'south'];
export const newWeights = [2, 1];
