// Activations and other functions of one tensor, and their gradients.
import type * as tf from '@tensorflow/tfjs-core';
import { Unary } from '../../core/wasm/float32.generated.ts';
import type { Kernel } from '../shared/engine.ts';
import { heap } from './heap.ts';

type Attrs = tf.ClipByValueAttrs & tf.StepAttrs;

interface Operands {
  /** The input that the function is taken of. */
  of?: 'x' | 'y';
  /** An input of the same shape that multiplies the result. */
  times?: 'x' | 'dy';
  constants?(attrs: Attrs): number[];
}

/** Writes op(x), times the values at `by` unless that is 0. assembly/unary.ts describes the two constants. */
export function applyUnary(
  op: number,
  to: number,
  x: tf.Tensor,
  by = 0,
  [a = 0, b = 0]: number[] = [],
): void {
  const from = heap.address(x);
  heap.runRows('unary', [x.size, 1], (i, count) => [
    op,
    to + 4 * i,
    from + 4 * i,
    by && by + 4 * i,
    count,
    a,
    b,
  ]);
}

function unary(op: number, { of = 'x', times, constants }: Operands = {}): Kernel<Attrs> {
  return (inputs, attrs) => {
    const x = inputs[of];
    if (x.dtype !== 'float32') return undefined;
    const factors = times ? heap.address(inputs[times]) : 0;
    const output = heap.output(x.shape);
    applyUnary(op, heap.address(output), x, factors, constants?.(attrs));
    return output;
  };
}

const negativeSlope = ({ alpha }: Attrs): number[] => [alpha];

/** All of these pass NaN on; the stock `Relu6` and `ClipByValue` turn it into a number. */
export const unaryKernels: Record<string, Kernel> = {
  ClipByValue: unary(Unary.Clamp, { constants: (attrs) => [attrs.clipValueMin, attrs.clipValueMax] }),
  Erf: unary(Unary.Erf),
  Exp: unary(Unary.Exp),
  LeakyRelu: unary(Unary.Step, { times: 'x', constants: negativeSlope }),
  LeakyReluGrad: unary(Unary.Step, { times: 'dy', constants: negativeSlope }),
  Relu: unary(Unary.Clamp, { constants: () => [0, Infinity] }),
  Relu6: unary(Unary.Clamp, { constants: () => [0, 6] }),
  ReluGrad: unary(Unary.Step, { times: 'dy' }),
  Rsqrt: unary(Unary.Rsqrt),
  SigmoidGrad: unary(Unary.SigmoidSlope, { of: 'y', times: 'dy' }),
  Softplus: unary(Unary.Softplus),
  SoftplusGrad: unary(Unary.Sigmoid, { times: 'dy' }),
  Sqrt: unary(Unary.Sqrt),
  Step: unary(Unary.Step, { constants: negativeSlope }),
  Tanh: unary(Unary.Tanh),
  TanhGrad: unary(Unary.TanhSlope, { of: 'y', times: 'dy' }),
};
