import { stripes } from './shared/synthetic.ts';

export const photos = stripes(24, 28, 3);
