// Sums, means, maxima and minima over any axes, with no transposed copy.
import * as tf from '@tensorflow/tfjs-core';
import { Binary } from '../../core/wasm/float32.generated.ts';
import type { Kernel } from '../shared/engine.ts';
import { heap } from './heap.ts';

const LONG_RUN = 512;

type Sizes = [outer: number, count: number, inner: number];

/** Reduces `[outer, count, inner]` into `[outer, inner]`. `op` is `Binary.Add`, `Maximum` or `Minimum`. */
export function reduceMiddleAxis(op: number, to: number, from: number, sizes: Sizes): void {
  const [outer, count, inner] = sizes;
  const runs = Math.floor(count / LONG_RUN);
  if (outer === 1 && inner > 1 && runs > 1) {
    // A long axis is first reduced in runs, which threads can share.
    const [rest, partial] = [count % LONG_RUN, heap.temporary((runs + 1) * inner)];
    reduceMiddleAxis(op, partial, from, [runs, LONG_RUN, inner]);
    if (rest > 0)
      reduceMiddleAxis(op, partial + 4 * runs * inner, from + 4 * (count - rest) * inner, [1, rest, inner]);
    reduceMiddleAxis(op, to, partial, [1, runs + Math.sign(rest), inner]);
    return;
  }
  const scratch = heap.scratch(4 * heap.simd.reduceScratchSize(count, inner));
  heap.runRows('reduce', [outer, count * inner], (first, rows) => [
    op,
    to + 4 * first * inner,
    from + 4 * first * count * inner,
    rows,
    count,
    inner,
    scratch,
  ]);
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

function reduction(op: number, ifEmpty: number, average = false): Kernel<tf.SumAttrs & Partial<tf.MaxAttrs>> {
  return ({ x }, { axis, reductionIndices, keepDims }) => {
    if (x.dtype !== 'float32') return undefined;
    const axes = tf.util.parseAxisParam(axis ?? reductionIndices, x.shape);
    const kept = x.shape.flatMap((length, i) => (axes.includes(i) ? (keepDims ? [1] : []) : [length]));
    const output = heap.output(kept);
    if (x.size === 0) {
      heap.backend.typedArrayFromHeap(output).fill(ifEmpty);
      return output;
    }
    let from = heap.address(x);
    planPasses(x.shape, axes).forEach((sizes, i, passes) => {
      const to = i === passes.length - 1 ? heap.address(output) : heap.temporary(sizes[0] * sizes[2]);
      reduceMiddleAxis(op, to, from, sizes);
      from = to;
    });
    if (average) {
      const [size, count] = [tf.util.sizeFromShape(kept), heap.temporary(1)];
      heap.floats(count, 1)[0] = x.size / size;
      heap.simd.binary(Binary.Divide, from, 1, size, from, 0, 1, count, 0, 0);
    }
    return output;
  };
}

/** Sums are pairwise. The stock `Max` and `Min` miss most NaNs, and the stock `Sum` of no values is whatever was in memory. */
export const reductionKernels: Record<string, Kernel> = {
  Sum: reduction(Binary.Add, 0),
  Mean: reduction(Binary.Add, NaN, true),
  Max: reduction(Binary.Maximum, -Infinity),
  Min: reduction(Binary.Minimum, Infinity),
};
