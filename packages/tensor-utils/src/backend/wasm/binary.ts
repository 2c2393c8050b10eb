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
      // A single row is cut along its length.
      const [cut, width] = row.length > 1 ? [row, step.length] : [step, 1];
      heap.runRows('binary', [cut.length, width], (first, count) => [
        op,
        target + to + 4 * first * width,
        cut === row ? count : 1,
        cut === row ? width : count,
        left + i + 4 * first * cut.a,
        row.a,
        step.a,
        right + j + 4 * first * cut.b,
        row.b,
        step.b,
      ]);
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
