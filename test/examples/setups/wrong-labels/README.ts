import { dense } from '@uq/tensor-utils/nn';
import { clusters } from '../shared/synthetic.ts';

export const { inputs, labels } = clusters(600, 0, { width: 8, separation: 6 });
[labels[7], labels[42]] = [2, 1];
export const domain = labels.map((_, row) => row % 2);
export const backbone = dense(8, 8);

const open = clusters(1200, 1, { classes: 4, width: 8, separation: 4 });
export const dataset = {
  inputs: open.inputs,
  classNames: open.labels.map((label) => ['dog', 'horse', 'house', 'person'][label]),
  domainNames: open.labels.map((_, row) => ['photo', 'cartoon', 'sketch'][row % 3]),
};
