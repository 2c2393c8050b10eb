import { train } from '../shared/embeddings.ts';

export const { inputs, labels } = train;
