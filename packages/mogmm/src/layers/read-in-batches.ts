import type { Tensor } from '@tensorflow/tfjs-core';
import { checkFiniteRow } from '@uq/tensor-utils';
import type { NamedTensors } from '@uq/tensor-utils/nn';
import { type Inputs, mapRows, readRows } from '@uq/tensor-utils/train';

/** Each row of each tensor that `compute` makes of the inputs. A value that is not finite is an error. */
export async function readInBatches(
  inputs: Inputs,
  compute: (batch: Tensor) => NamedTensors,
): Promise<Record<string, Float32Array>[]> {
  const rows: Record<string, Float32Array>[] = [];
  for await (const batch of mapRows(await readRows(inputs), compute)) {
    for (const row of batch) {
      for (const [name, values] of Object.entries(row)) checkFiniteRow(values, rows.length, name);
      rows.push(row);
    }
  }
  return rows;
}
