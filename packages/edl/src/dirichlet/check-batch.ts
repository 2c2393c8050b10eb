import type { Tensor } from '@tensorflow/tfjs-core';
import { checkShapes } from '@uq/tensor-utils/nn';

/** Throws unless each named value is a `[batch, classes]` tensor, and all have one shape. */
export function checkBatch(tensors: Record<string, Tensor>): void {
  const entries = Object.entries(tensors).map(([name, tensor]) => [
    // Class indices in place of one-hot rows are the usual slip.
    name === 'targets' ? 'targets (one-hot labels)' : name,
    [tensor, 'batch', 'classes'],
  ]);
  checkShapes(Object.fromEntries(entries));
}
