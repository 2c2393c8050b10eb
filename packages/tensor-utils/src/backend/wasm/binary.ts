// Arithmetic and comparison of two tensors, with broadcasting.
import * as tf from '@tensorflow/tfjs-core';
import { areFloats, type Heap, type Kernel, type Kernels } from './heap.ts';
import { broadcastStrides, forEachBlock } from './strided.ts';

/** In the order of `Binary` in assembly/binary.ts. */
export const OPERATORS = [
  'Add',
  'Multiply',
  'Maximum',
  'Minimum',
  'Sub',
  'RealDiv',
  'SquaredDifference',
  'Greater',
  'GreaterEqual',
] as const;

type Operator = (typeof OPERATORS)[number];

function combine(
  heap: Heap,
  name: Operator,
  target: number,
  shape: number[],
  a: tf.Tensor,
  b: tf.Tensor,
): void {
  const [op, left, right] = [OPERATORS.indexOf(name), heap.address(a), heap.address(b)];
  const [aStrides, bStrides] = [a, b].map((x) => broadcastStrides(x.shape, shape.length));
  forEachBlock(shape, aStrides, bStrides, (row, step, to, i, j) => {
    heap.simd.binary(
      op,
      target + to,
      row.length,
      step.length,
      left + i,
      row.a,
      step.a,
      right + j,
      row.b,
      step.b,
    );
  });
}

function arithmetic(name: Operator): Kernel {
  return (heap, { a, b }) => {
    if (!areFloats(a, b)) return undefined;
    const output = heap.output(tf.broadcast_util.assertAndGetBroadcastShape(a.shape, b.shape));
    combine(heap, name, heap.address(output), output.shape, a, b);
    return output;
  };
}

function comparison(name: Operator, swapped = false): Kernel {
  return (heap, { a, b }) => {
    if (!areFloats(a, b)) return undefined;
    const shape = tf.broadcast_util.assertAndGetBroadcastShape(a.shape, b.shape);
    const size = tf.util.sizeFromShape(shape);
    const [masks, output] = [heap.temporary(size), heap.output(shape, 'bool')];
    combine(heap, name, masks, shape, swapped ? b : a, swapped ? a : b);
    heap.simd.masksToFlags(heap.address(output), masks, size);
    return output;
  };
}

/** The stock `Maximum` and `Minimum` drop a NaN in their second operand; these pass it on. */
export const binaryKernels: Kernels = {
  ...Object.fromEntries(
    OPERATORS.slice(0, OPERATORS.indexOf('Greater')).map((name) => [name, arithmetic(name)]),
  ),
  Greater: comparison('Greater'),
  GreaterEqual: comparison('GreaterEqual'),
  Less: comparison('Greater', true),
  LessEqual: comparison('GreaterEqual', true),
};
