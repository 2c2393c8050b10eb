import { writeFileSync } from 'node:fs';
import { onnxModel } from '../shared/onnx.ts';
import { clusters } from '../shared/synthetic.ts';

// A linear classifier whose logits are twice the first three of four features.
const weights = Float32Array.of(2, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0);
writeFileSync(
  'model.onnx',
  onnxModel({
    inputs: [{ name: 'features', type: 'float32', shape: ['rows', 4] }],
    output: { name: 'logits', type: 'float32', shape: ['rows', 3] },
    constants: { weights: { data: weights, shape: [4, 3] } },
    nodes: [{ op: 'MatMul', inputs: ['features', 'weights'], output: 'logits' }],
  }),
);

function labelledRows(seed: number) {
  const { inputs, labels } = clusters(1000, seed, { width: 4, separation: 1.7 });
  return { rows: inputs, labels: labels.map((label) => ['cat', 'dog', 'fox'][label]) };
}

export const heldOut = labelledRows(0);
export const test = labelledRows(1);
