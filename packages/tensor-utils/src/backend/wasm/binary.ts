// Arithmetic and comparison of two tensors, with broadcasting.
import * as tf from '@tensorflow/tfjs-core';
import { Binary } from '../../core/wasm/float32.generated.ts';
import { areFloats, type Heap, type Kernel, type Kernels } from './heap.ts';
import { broadcastStrides, forEachBlock } from './strided.ts';

function broadcast(
  heap: Heap,
  op: number,
  target: number,
  shape: number[],
  a: tf.Tensor,
  b: tf.Tensor,
): void {
  const [left, right] = [heap.address(a), heap.address(b)];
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

function arithmetic(op: number): Kernel {
  return (heap, { a, b }) => {
    if (!areFloats(a, b)) return undefined;
    const output = heap.output(tf.broadcast_util.assertAndGetBroadcastShape(a.shape, b.shape));
    broadcast(heap, op, heap.address(output), output.shape, a, b);
    return output;
  };
}

function comparison(op: number, swapped = false): Kernel {
  return (heap, { a, b }) => {
    if (!areFloats(a, b)) return undefined;
    const shape = tf.broadcast_util.assertAndGetBroadcastShape(a.shape, b.shape);
    const size = tf.util.sizeFromShape(shape);
    const [masks, output] = [heap.temporary(size), heap.output(shape, 'bool')];
    broadcast(heap, op, masks, shape, swapped ? b : a, swapped ? a : b);
    heap.simd.masksToFlags(heap.address(output), masks, size);
    return output;
  };
}

/** The stock `Maximum` and `Minimum` drop a NaN in their second operand; these pass it on. */
export const binaryKernels: Kernels = {
  Add: arithmetic(Binary.Add),
  Sub: arithmetic(Binary.Subtract),
  Multiply: arithmetic(Binary.Multiply),
  RealDiv: arithmetic(Binary.Divide),
  Maximum: arithmetic(Binary.Maximum),
  Minimum: arithmetic(Binary.Minimum),
  SquaredDifference: arithmetic(Binary.SquaredDifference),
  Greater: comparison(Binary.Greater),
  GreaterEqual: comparison(Binary.GreaterEqual),
  Less: comparison(Binary.Greater, true),
  LessEqual: comparison(Binary.GreaterEqual, true),
};
