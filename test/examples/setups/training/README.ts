import { train } from '../shared/embeddings.ts';
import { stripes } from '../shared/synthetic.ts';

const images = stripes(100, 28, 10);
export const pixels = images.inputs.data;
export const labels = images.labels;
export const embeddings = train.inputs;
