// Pooling and depthwise convolution, with their gradients.
import * as tf from '@tensorflow/tfjs-core';
import { Binary, WindowOp } from '../../core/wasm/float32.generated.ts';
import type { Kernel } from '../shared/engine.ts';
import { type Geometry, pair } from '../shared/geometry.ts';
import { checkedGeometry, checkOutputGradient } from './convolution.ts';
import { heap } from './heap.ts';
import { copyStrided } from './layout.ts';
import { reduceMiddleAxis } from './reduce.ts';

/** For each output pixel, the number of its taps that fall inside the image, then their two byte offsets. */
function listWindows(g: Geometry): number {
  const capacity = g.outHeight * g.outWidth * (1 + 2 * g.filterHeight * g.filterWidth);
  const address = heap.temporary(capacity);
  const list = heap.integers(address, capacity);
  for (let pixel = 0, end = 0; pixel < g.outHeight * g.outWidth; pixel++) {
    const top = Math.floor(pixel / g.outWidth) * g.strideHeight - g.padInfo.top;
    const left = (pixel % g.outWidth) * g.strideWidth - g.padInfo.left;
    const start = end++;
    for (let tap = 0; tap < g.filterHeight * g.filterWidth; tap++) {
      const h = top + Math.floor(tap / g.filterWidth) * g.dilationHeight;
      const w = left + (tap % g.filterWidth) * g.dilationWidth;
      if (h < 0 || w < 0 || h >= g.inHeight || w >= g.inWidth) continue;
      list[end++] = 4 * (h * g.inWidth + w) * g.outChannels;
      list[end++] = 4 * tap * g.outChannels;
    }
    list[start] = (end - start - 1) / 2;
  }
  return address;
}

function slide(op: number, g: Geometry, x: number, y: number, z = 0): void {
  const [inputPixels, outputPixels] = [g.inHeight * g.inWidth, g.outHeight * g.outWidth];
  const [windows, input, output] = [
    listWindows(g),
    inputPixels * g.outChannels,
    outputPixels * g.outChannels,
  ];
  const argumentsFor = (first: number, count: number): number[] => [
    ...[
      op,
      x + 4 * first * input,
      y + 4 * first * output,
      op === WindowOp.MaxGradient ? z + 4 * first * input : z,
    ],
    ...[windows, count, inputPixels, outputPixels, g.outChannels],
  ];
  // Every image adds to the one gradient of a filter.
  if (op === WindowOp.DepthwiseFilterGradient) heap.simd.slideWindow(...argumentsFor(0, g.batchSize));
  else heap.runRows('slideWindow', [g.batchSize, output * g.filterHeight * g.filterWidth], argumentsFor);
}

function poolGeometry(x: tf.Tensor, { filterSize, ...attrs }: tf.MaxPoolAttrs): Geometry {
  return checkedGeometry(x.shape, [...pair(filterSize), x.shape[3], x.shape[3]] as number[], attrs);
}

function pool(op: number): Kernel<tf.MaxPoolAttrs> {
  return ({ x }, attrs) => {
    if (x.dtype !== 'float32') return undefined;
    const g = poolGeometry(x, attrs);
    const output = heap.output(g.outShape);
    slide(op, g, heap.address(x), heap.address(output));
    return output;
  };
}

function poolGradient(op: number): Kernel<tf.MaxPoolAttrs> {
  return ({ dy, input }, attrs) => {
    const g = poolGeometry(input, attrs);
    checkOutputGradient(dy, g);
    const dx = heap.zeros(input.shape);
    slide(op, g, heap.address(op === WindowOp.MaxGradient ? input : dx), heap.address(dy), heap.address(dx));
    return dx;
  };
}

/** `x` with each channel repeated as often as the filter's multiplier says. */
function repeatChannels(x: tf.Tensor, multiplier: number): number {
  if (multiplier === 1 || x.size === 0) return heap.address(x);
  const repeated = heap.temporary(x.size * multiplier);
  copyStrided(repeated, heap.address(x), [x.size, multiplier], [1, 0]);
  return repeated;
}

const depthwise: Kernel<tf.DepthwiseConv2dNativeAttrs> = ({ x, filter }, attrs) => {
  if (x.dtype !== 'float32' || filter.dtype !== 'float32') return undefined;
  const g = checkedGeometry(x.shape, filter.shape, attrs, true);
  const input = repeatChannels(x, g.filterShape[3]);
  const output = heap.output(g.outShape);
  slide(WindowOp.Depthwise, g, input, heap.address(output), heap.address(filter));
  return output;
};

const depthwiseFilterGradient: Kernel<tf.Conv2DBackpropFilterAttrs> = ({ x, dy }, attrs) => {
  const g = checkedGeometry(x.shape, attrs.filterShape, attrs, true);
  checkOutputGradient(dy, g);
  const input = repeatChannels(x, g.filterShape[3]);
  const output = heap.zeros(g.filterShape);
  slide(WindowOp.DepthwiseFilterGradient, g, input, heap.address(dy), heap.address(output));
  return output;
};

const depthwiseInputGradient: Kernel<tf.Conv2DBackpropInputAttrs> = ({ dy, filter }, attrs) => {
  const g = checkedGeometry(attrs.inputShape, filter.shape, attrs, true);
  checkOutputGradient(dy, g);
  const [size, multiplier] = [tf.util.sizeFromShape(g.inShape), g.filterShape[3]];
  const output = heap.zeros(g.inShape);
  const repeated = multiplier === 1 ? heap.address(output) : heap.temporary(size * multiplier);
  if (multiplier > 1) heap.clear(repeated, size * multiplier);
  slide(WindowOp.DepthwiseInputGradient, g, repeated, heap.address(dy), heap.address(filter));
  if (multiplier > 1) reduceMiddleAxis(Binary.Add, heap.address(output), repeated, [size, multiplier, 1]);
  return output;
};

/** An average leaves padding out of its count. Of equal maxima the first takes the gradient, as in PyTorch. */
export const windowKernels: Record<string, Kernel> = {
  MaxPool: pool(WindowOp.Max),
  MaxPoolGrad: poolGradient(WindowOp.MaxGradient),
  AvgPool: pool(WindowOp.Average),
  AvgPoolGrad: poolGradient(WindowOp.AverageGradient),
  DepthwiseConv2dNative: depthwise,
  DepthwiseConv2dNativeBackpropFilter: depthwiseFilterGradient,
  DepthwiseConv2dNativeBackpropInput: depthwiseInputGradient,
};
