// Convolutions with any padding. Stock refuses a number, and refuses a list in the gradients.
// TensorFlow's explicit padding would leave oneDNN, so the input is padded first instead.
import * as tf from '@tensorflow/tfjs-core';
import type { Kernel } from '../../shared/engine.ts';
import { type Geometry, geometry, overhang, pair, type WindowAttrs } from '../../shared/geometry.ts';
import { integers, run } from '../binding/operation.ts';

type Padding = [number, number][];

/** The zeros to add around the input, or `undefined` if the stock kernel can take this call. */
function ownPadding(input: number[], filter: number[], attributes: WindowAttrs): Padding | undefined {
  if (typeof attributes.pad === 'string' || attributes.dataFormat !== 'NHWC') return undefined;
  return zerosAround(geometry(input, filter, attributes));
}

function zerosAround(g: Geometry): Padding {
  // Rounding up can start one more window than the padding has room for.
  const [top, bottom, left, right] = overhang(g);
  return [
    [0, 0],
    [top, Math.max(bottom, g.padInfo.bottom)],
    [left, Math.max(right, g.padInfo.right)],
    [0, 0],
  ];
}

function runValid(kernel: string, inputs: Record<string, tf.Tensor>, attributes: object): tf.Tensor {
  return tf.engine().runKernel(kernel, inputs, { ...attributes, pad: 'valid' });
}

function padsItsInput(kernel: string): Kernel<WindowAttrs & { filterShape?: number[] }> {
  return (inputs, attributes) => {
    const padding = ownPadding(inputs.x.shape, attributes.filterShape ?? inputs.filter.shape, attributes);
    return padding && runValid(kernel, { ...inputs, x: tf.pad(inputs.x, padding) }, attributes);
  };
}

/**
 * oneDNN gives wrong values for an output one pixel wide, at a stride across but none down. One window needs no
 * stride, so the input is cut to that window.
 */
function forward(kernel: string): Kernel<WindowAttrs> {
  return (inputs, attributes) => {
    const channelsLast = attributes.dataFormat === 'NHWC';
    const info = channelsLast ? geometry(inputs.x.shape, inputs.filter.shape, attributes) : undefined;
    if (info?.outWidth !== 1 || info.strideHeight > 1 || info.strideWidth === 1)
      return padsItsInput(kernel)(inputs, attributes);
    const x = tf.slice(tf.pad(inputs.x, zerosAround(info)), 0, [-1, -1, info.effectiveFilterWidth, -1]);
    return runValid(kernel, { ...inputs, x }, { ...attributes, strides: 1 });
  };
}

/**
 * With AVX-512, oneDNN writes out of bounds in the filter's gradient of a strided 1 × 1 convolution that has few input
 * channels. Such a filter sees only every stride-th pixel, so those are picked first, and the stride becomes 1.
 */
const filterGradient: Kernel<tf.Conv2DBackpropFilterAttrs> = (inputs, attributes) => {
  const { filterShape, dataFormat } = attributes;
  const [down, across] = pair(attributes.strides);
  const padded = padsItsInput('Conv2DBackpropFilter')(inputs, attributes);
  if (padded || filterShape[0] * filterShape[1] > 1 || down * across === 1) return padded;
  const steps = dataFormat === 'NHWC' ? [1, down, across, 1] : [1, 1, down, across];
  const x = run('StridedSlice', [inputs.x, ...[[0, 0, 0, 0], inputs.x.shape, steps].map(integers)]);
  return runValid('Conv2DBackpropFilter', { ...inputs, x }, { ...attributes, strides: 1 });
};

const inputGradient: Kernel<tf.Conv2DBackpropInputAttrs> = (inputs, attributes) => {
  const { inputShape } = attributes;
  const padding = ownPadding(inputShape, inputs.filter.shape, attributes);
  if (!padding) return undefined;
  const padded = inputShape.map((size, axis) => padding[axis][0] + size + padding[axis][1]);
  const gradient = runValid('Conv2DBackpropInput', inputs, { ...attributes, inputShape: padded });
  return tf.slice(
    gradient,
    padding.map(([before]) => before),
    inputShape,
  );
};

/** Convolution and its two gradients. */
export const convolutionKernels: Record<string, Kernel> = {
  Conv2D: forward('Conv2D'),
  FusedConv2D: forward('FusedConv2D'),
  Conv2DBackpropFilter: filterGradient,
  Conv2DBackpropInput: inputGradient,
};
