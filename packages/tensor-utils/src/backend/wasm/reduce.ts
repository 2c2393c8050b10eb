// Sums, means, maxima and minima over any axes, with no transposed copy.
import * as tf from '@tensorflow/tfjs-core';
import { BINARY_KERNELS } from './elementwise.ts';
import type { Heap, Kernel, Kernels } from './heap.ts';

type Sizes = [outer: number, count: number, inner: number];
const [ADD, DIVIDE] = [BINARY_KERNELS.indexOf('Add'), BINARY_KERNELS.indexOf('RealDiv')];

function reduceMiddleAxis(
  heap: Heap,
  op: number,
  to: number,
  from: number,
  [outer, count, inner]: Sizes,
): void {
  heap.simd.reduce(
    op,
    to,
    from,
    outer,
    count,
    inner,
    heap.temporary(heap.simd.reduceScratchSize(count, inner)),
  );
}

/** Sums `[outer, count, inner]` into `[outer, inner]`. */
export function sumMiddleAxis(heap: Heap, to: number, from: number, ...sizes: Sizes): void {
  reduceMiddleAxis(heap, ADD, to, from, sizes);
}

/** One pass for each run of neighbouring axes, and always at least one. */
function planPasses(shape: number[], axes: number[]): Sizes[] {
  const passes: Sizes[] = [];
  let [outer, inner] = [1, tf.util.sizeFromShape(shape)];
  shape.forEach((length, axis) => {
    inner /= length;
    if (!axes.includes(axis)) outer *= length;
    else passes.push([outer, length * (axes.includes(axis - 1) ? (passes.pop() as Sizes)[1] : 1), inner]);
  });
  return passes.length > 0 ? passes : [[1, 1, outer]];
}

function reduction(
  op: number,
  ofNothing: number,
  average = false,
): Kernel<tf.SumAttrs & Partial<tf.MaxAttrs>> {
  return (heap, { x }, { axis, reductionIndices, keepDims }) => {
    if (x.dtype !== 'float32') return undefined;
    const axes = tf.util.parseAxisParam(axis ?? reductionIndices, x.shape);
    const kept = x.shape.flatMap((length, i) => (axes.includes(i) ? (keepDims ? [1] : []) : [length]));
    const output = heap.output(kept);
    if (x.size === 0) {
      heap.backend.typedArrayFromHeap(output).fill(ofNothing);
      return output;
    }
    let from = heap.address(x);
    planPasses(x.shape, axes).forEach((sizes, i, passes) => {
      const to = i === passes.length - 1 ? heap.address(output) : heap.temporary(sizes[0] * sizes[2]);
      reduceMiddleAxis(heap, op, to, from, sizes);
      from = to;
    });
    if (average) {
      const [size, count] = [tf.util.sizeFromShape(kept), heap.temporary(1)];
      heap.floats(count, 1)[0] = x.size / size;
      heap.simd.binary(DIVIDE, from, 1, size, from, 0, 1, count, 0, 0);
    }
    return output;
  };
}

/** Sums are pairwise. The stock `Max` and `Min` miss most NaNs, and the stock `Sum` of no values is whatever was in memory. */
export const reductionKernels: Kernels = {
  Sum: reduction(ADD, 0),
  Mean: reduction(ADD, NaN, true),
  Max: reduction(BINARY_KERNELS.indexOf('Maximum'), -Infinity),
  Min: reduction(BINARY_KERNELS.indexOf('Minimum'), Infinity),
};
