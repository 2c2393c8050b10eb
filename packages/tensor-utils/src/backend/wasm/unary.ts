// Activations and other functions of one tensor, and their gradients.
import type * as tf from '@tensorflow/tfjs-core';
import type { Kernel, Kernels } from './heap.ts';

/** In the order of `Unary` in assembly/unary.ts. */
const FUNCTIONS = [
  'clamp',
  'step',
  'sigmoidSlope',
  'tanhSlope',
  'sqrt',
  'rsqrt',
  'exp',
  'tanh',
  'sigmoid',
  'softplus',
  'erf',
] as const;

type Attrs = tf.ClipByValueAttrs & tf.StepAttrs;

interface Form {
  /** The input that the function is taken of. */
  of?: 'x' | 'y';
  /** An input of the same shape that multiplies the result. */
  times?: 'x' | 'dy';
  constants?(attrs: Attrs): number[];
}

function unary(name: (typeof FUNCTIONS)[number], { of = 'x', times, constants }: Form = {}): Kernel<Attrs> {
  const op = FUNCTIONS.indexOf(name);
  return (heap, inputs, attrs) => {
    const x = inputs[of];
    if (x.dtype !== 'float32') return undefined;
    const factors = times ? heap.floatAddress(inputs[times]) : 0;
    const [first = 0, second = 0] = constants?.(attrs) ?? [];
    const output = heap.output(x.shape);
    heap.simd.unary(op, heap.address(output), heap.address(x), factors, x.size, first, second);
    return output;
  };
}

const leak = ({ alpha }: Attrs): number[] => [alpha];

/** All of these pass NaN on; the stock `Relu6` and `ClipByValue` turn it into a number. */
export const unaryKernels: Kernels = {
  ClipByValue: unary('clamp', { constants: (attrs) => [attrs.clipValueMin, attrs.clipValueMax] }),
  Erf: unary('erf'),
  Exp: unary('exp'),
  LeakyRelu: unary('step', { times: 'x', constants: leak }),
  LeakyReluGrad: unary('step', { times: 'dy', constants: leak }),
  Relu: unary('clamp', { constants: () => [0, Infinity] }),
  Relu6: unary('clamp', { constants: () => [0, 6] }),
  ReluGrad: unary('step', { times: 'dy' }),
  Rsqrt: unary('rsqrt'),
  SigmoidGrad: unary('sigmoidSlope', { of: 'y', times: 'dy' }),
  Softplus: unary('softplus'),
  SoftplusGrad: unary('sigmoid', { times: 'dy' }),
  Sqrt: unary('sqrt'),
  Step: unary('step', { constants: leak }),
  Tanh: unary('tanh'),
  TanhGrad: unary('tanhSlope', { of: 'y', times: 'dy' }),
};
