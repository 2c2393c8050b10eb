// Element-wise arithmetic with broadcasting.
import * as tf from '@tensorflow/tfjs-core';
import { areFloats, type Kernel, type Kernels } from './heap.ts';
import { broadcastStrides, forEachBlock } from './strided.ts';

/** In the order of `Binary` in assembly/elementwise.ts. */
export const BINARY_KERNELS = [
  'Add',
  'Multiply',
  'Maximum',
  'Minimum',
  'Sub',
  'RealDiv',
  'SquaredDifference',
] as const;

function binary(op: number): Kernel {
  return (heap, { a, b }) => {
    if (!areFloats(a, b)) return undefined;
    const shape = tf.broadcast_util.assertAndGetBroadcastShape(a.shape, b.shape);
    const output = heap.output(shape);
    const [target, left, right] = [heap.address(output), heap.address(a), heap.address(b)];
    const [aStrides, bStrides] = [
      broadcastStrides(a.shape, shape.length),
      broadcastStrides(b.shape, shape.length),
    ];
    forEachBlock(shape, aStrides, bStrides, (rows, columns, to, aStart, bStart) => {
      heap.simd.binary(
        op,
        target + to,
        rows.length,
        columns.length,
        left + aStart,
        rows.a,
        columns.a,
        right + bStart,
        rows.b,
        columns.b,
      );
    });
    return output;
  };
}

function unary<Attrs>(name: 'clamp' | 'step', constants: (attrs: Attrs) => number[]): Kernel<Attrs> {
  return (heap, { x }, attrs) => {
    if (x.dtype !== 'float32') return undefined;
    const output = heap.output(x.shape);
    heap.simd[name](heap.address(output), heap.address(x), x.size, ...constants(attrs));
    return output;
  };
}

/** All of these pass NaN on; the stock `Maximum`, `Minimum`, `Relu6` and `ClipByValue` turn it into a number. */
export const elementwiseKernels: Kernels = {
  ...Object.fromEntries(BINARY_KERNELS.map((name, op) => [name, binary(op)])),
  Relu: unary('clamp', () => [0, Infinity]),
  Relu6: unary('clamp', () => [0, 6]),
  ClipByValue: unary('clamp', (attrs: tf.ClipByValueAttrs) => [attrs.clipValueMin, attrs.clipValueMax]),
  Step: unary('step', (attrs: tf.StepAttrs) => [attrs.alpha]),
};
