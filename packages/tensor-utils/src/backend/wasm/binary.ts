// Arithmetic on two tensors, with broadcasting.
import * as tf from '@tensorflow/tfjs-core';
import { Binary } from '../../core/wasm/float32.generated.ts';
import type { Kernel } from '../shared/engine.ts';
import { areFloats, heap } from './heap.ts';
import { broadcastStrides, forEachBlock } from './strided.ts';

function arithmetic(op: number): Kernel {
  return ({ a, b }) => {
    if (!areFloats(a, b)) return undefined;
    const shape = tf.broadcast_util.assertAndGetBroadcastShape(a.shape, b.shape);
    const output = heap.output(shape);
    const [target, left, right] = [output, a, b].map((x) => heap.address(x));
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
    return output;
  };
}

/** The stock `Maximum` and `Minimum` drop a NaN in their second operand; these pass it on. */
export const binaryKernels: Record<string, Kernel> = {
  Add: arithmetic(Binary.Add),
  Sub: arithmetic(Binary.Subtract),
  Multiply: arithmetic(Binary.Multiply),
  RealDiv: arithmetic(Binary.Divide),
  Maximum: arithmetic(Binary.Maximum),
  Minimum: arithmetic(Binary.Minimum),
  SquaredDifference: arithmetic(Binary.SquaredDifference),
};
