import { type UnsortedSegmentSumAttrs, util } from '@tensorflow/tfjs-core';
import type { Kernel } from '../shared/engine.ts';
import { heap } from './heap.ts';

/** Sums the rows that share an id, and drops those whose id names no segment: the gradient of `gather`. */
export const unsortedSegmentSum: Kernel<UnsortedSegmentSumAttrs> = ({ x, segmentIds }, { numSegments }) => {
  const rowShape = x.shape.slice(segmentIds.rank);
  const width = util.sizeFromShape(rowShape);
  const output = heap.zeros([numSegments, ...rowShape], x.dtype);
  const [sums, values, ids] = [output, x, segmentIds].map((tensor) =>
    heap.backend.typedArrayFromHeap(tensor),
  );
  ids.forEach((id, row) => {
    if (id < 0 || id >= numSegments) return;
    for (let i = 0; i < width; i++) sums[id * width + i] += values[row * width + i];
  });
  return output;
};
