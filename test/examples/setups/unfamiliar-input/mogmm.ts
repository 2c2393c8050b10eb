import { dense } from '@uq/tensor-utils/nn';
import { familiar, strange, train } from '../shared/embeddings.ts';

export const { inputs, labels } = train;
export const [familiarRow, strangeRow] = [familiar, strange];
export const backbone = dense(8, 16);
