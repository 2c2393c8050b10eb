import { stripes } from '../shared/synthetic.ts';

export const { inputs: images, labels } = stripes(60, 16, 3);
export const domains = labels.map((_, row) => row % 2);
