import { dense } from '@uq/tensor-utils/nn';
import { familiar, heldOut, strange, train } from '../shared/embeddings.ts';

export const { inputs, labels } = train;
export const [familiarRow, strangeRow] = [familiar, strange];
export const { inputs: heldOutInputs, labels: heldOutLabels } = heldOut;
export const backbone = dense(8, 16, { spectralNorm: true });
