import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import type { KernelFunc, Tensor } from '@tensorflow/tfjs-core';

/** Sums the rows that share an id: the gradient of `gather`. */
export const unsortedSegmentSum: KernelFunc = ({ inputs, attrs, backend }) => {
  const engine = backend as BackendWasm;
  const { x, segmentIds } = inputs as Record<string, Tensor>;
  const segments = attrs?.numSegments as number;
  const output = engine.makeOutput([segments, ...x.shape.slice(segmentIds.rank)], x.dtype);
  const [sums, values, ids] = [output, x, segmentIds].map((t) => engine.typedArrayFromHeap(t));
  const width = x.size / ids.length;
  sums.fill(0);
  ids.forEach((id, row) => {
    for (let i = 0; i < width; i++) sums[id * width + i] += values[row * width + i];
  });
  return output;
};
