import type { Tensor } from '@tensorflow/tfjs-core';
import { type Inputs, mapRows, readRows } from '@uq/tensor-utils/train';

/** Each row of what `compute` gives for these inputs, which it gets a batch at a time. */
export async function passOver(inputs: Inputs, compute: (batch: Tensor) => Tensor, batchSize?: number) {
  const results: Float32Array[] = [];
  for await (const rows of mapRows(await readRows(inputs), (x) => ({ result: compute(x) }), { batchSize }))
    results.push(...rows.map(({ result }) => result));
  return results;
}
