// Convolutions with any padding. Stock refuses a number, and refuses a list in the gradients.
// TensorFlow's explicit padding would leave oneDNN, so the input is padded first instead.
import * as tf from '@tensorflow/tfjs-core';
import type { Kernel } from '../binding/operation.ts';

type Shape = [number, number, number, number];
type Padding = [number, number][];
type ConvolutionAttrs = Pick<tf.Conv2DAttrs, 'strides' | 'pad' | 'dataFormat' | 'dimRoundingMode'> & {
  dilations?: tf.Conv2DAttrs['dilations'];
};

/** The zeros to add around the input, or `undefined` if the stock kernel can take this call. */
function ownPadding(input: number[], filter: number[], attributes: ConvolutionAttrs): Padding | undefined {
  const { strides, dilations = 1, pad, dataFormat, dimRoundingMode } = attributes;
  if (typeof pad === 'string' || dataFormat !== 'NHWC') return undefined;
  const info = tf.backend_util.computeConv2DInfo(
    input as Shape,
    filter as Shape,
    strides,
    dilations,
    pad,
    dimRoundingMode,
  );
  const { top, bottom, left, right } = info.padInfo;
  // Rounding up can start one more window than the padding has room for.
  const below = (info.outHeight - 1) * info.strideHeight + info.effectiveFilterHeight - top - info.inHeight;
  const after = (info.outWidth - 1) * info.strideWidth + info.effectiveFilterWidth - left - info.inWidth;
  return [
    [0, 0],
    [top, Math.max(bottom, below)],
    [left, Math.max(right, after)],
    [0, 0],
  ];
}

function runValid(kernel: string, inputs: Record<string, tf.Tensor>, attributes: object): tf.Tensor {
  return tf.engine().runKernel(kernel, inputs, { ...attributes, pad: 'valid' });
}

function padsItsInput(kernel: string): Kernel<ConvolutionAttrs & { filterShape?: Shape }> {
  return (inputs, attributes) => {
    const padding = ownPadding(inputs.x.shape, attributes.filterShape ?? inputs.filter.shape, attributes);
    return padding && runValid(kernel, { ...inputs, x: tf.pad(inputs.x, padding) }, attributes);
  };
}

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
  Conv2D: padsItsInput('Conv2D'),
  FusedConv2D: padsItsInput('FusedConv2D'),
  Conv2DBackpropFilter: padsItsInput('Conv2DBackpropFilter'),
  Conv2DBackpropInput: inputGradient,
};
