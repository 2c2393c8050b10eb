import { dense, dropout, sequential } from '@uq/tensor-utils/nn';
import { familiar, heldOut, strange, train } from '../shared/embeddings.ts';

export const { inputs, labels } = train;
export const [familiarRow, strangeRow] = [familiar, strange];
export const [trainRows, heldOutRows] = [train.inputs, heldOut.inputs];
export const outputs = (features: number[][]) => ({
  features,
  logits: features.map((row) => row.slice(0, 3)),
});
export const backbone = sequential(dense(8, 8, { spectralNorm: true }), dropout(0.1));
