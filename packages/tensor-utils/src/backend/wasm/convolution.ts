// Convolution and its two gradients, each as a matrix product over patches that are never copied out.
import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { Binary } from '../../core/wasm/float32.generated.ts';
import { ranges } from '../../core/wasm/thread-count.ts';
import type { Kernel } from '../shared/engine.ts';
import { type Geometry, geometry, overhang, type WindowAttrs } from '../shared/geometry.ts';
import { axis, type HeapMatrix, multiply, type Product, rowMajor, sliceAxis, transposed } from './gemm.ts';
import { heap } from './heap.ts';
import { zeroPadded } from './images.ts';
import { reduceMiddleAxis } from './reduce.ts';
import { weightMatrix } from './weight-matrix.ts';
import { suitsWinograd, winograd, winogradFilterGradient, winogradInputGradient } from './winograd.ts';

/** A filter of at most this many values is too small to share out, so its gradient is cut by pixels, and then summed. */
const SMALL_FILTER = 2 ** 17;
const PIXELS_PER_PART = 1536;

/** The geometry of a convolution that our kernels can run. Any other is an error. */
export function checkedGeometry(input: number[], filter: number[], attrs: WindowAttrs, depthwise = false) {
  const { dataFormat = 'NHWC' } = attrs;
  if (dataFormat !== 'NHWC') {
    throw new UqError(
      'INVALID_OPTION',
      `dataFormat is '${dataFormat}', but the wasm engine convolves only 'NHWC'. Put the channels last.`,
    );
  }
  const g = geometry(input, filter, attrs, depthwise);
  if (g.outHeight >= 0 && g.outWidth >= 0) return g;
  throw new UqError(
    'SHAPE_MISMATCH',
    `The filter [${filter}] is larger than the images [${input}]. Pad them.`,
  );
}

/** Our kernels read `dy` by the geometry alone, so it has to be the output's shape. */
export function checkOutputGradient(dy: tf.Tensor, g: Geometry): void {
  if (dy.dtype === 'float32' && tf.util.arraysEqual(dy.shape, g.outShape)) return;
  throw new UqError(
    'SHAPE_MISMATCH',
    `dy is ${dy.dtype} [${dy.shape}], but these strides and this padding give float32 [${g.outShape}]. Make them agree.`,
  );
}

/** `[batch · outHeight · outWidth, filterHeight · filterWidth · inChannels]`. */
function patches(x: tf.Tensor, g: Geometry): HeapMatrix {
  const { address, image, row, pixel } = zeroPadded(x, overhang(g));
  return {
    address,
    rows: axis(
      [g.batchSize, image],
      [g.outHeight, g.strideHeight * row],
      [g.outWidth, g.strideWidth * pixel],
    ),
    columns: axis(
      [g.filterHeight, g.dilationHeight * row],
      [g.filterWidth, g.dilationWidth * pixel],
      [pixel, 1],
    ),
  };
}

const conv2d: Kernel<WindowAttrs> = ({ x, filter }, attrs) => {
  if (x.dtype !== 'float32' || filter.dtype !== 'float32') return undefined;
  const g = checkedGeometry(x.shape, filter.shape, attrs);
  if (x.size * tf.util.sizeFromShape(g.outShape) === 0) return heap.zeros(g.outShape);
  if (suitsWinograd(g)) return winograd(x, filter, g);
  const input = patches(x, g);
  const weights = weightMatrix(filter, input.rows.length);
  const output = heap.output(g.outShape);
  multiply([[input, weights, rowMajor(heap.address(output), input.rows.length, g.outChannels)]]);
  return output;
};

const filterGradient: Kernel<tf.Conv2DBackpropFilterAttrs> = ({ x, dy }, attrs) => {
  const g = checkedGeometry(x.shape, attrs.filterShape, attrs);
  checkOutputGradient(dy, g);
  if (x.size * dy.size === 0) return heap.zeros(g.filterShape);
  if (suitsWinograd(g)) return winogradFilterGradient(x, dy, g);
  const input = patches(x, g);
  const gradients = rowMajor(heap.address(dy), input.rows.length, g.outChannels);
  const output = heap.output(g.filterShape);
  const [pixels, size] = [input.rows.length, tf.util.sizeFromShape(g.filterShape)];
  const parts = ranges(pixels, size > SMALL_FILTER ? pixels : PIXELS_PER_PART);
  const sums = parts.length > 1 ? heap.temporary(parts.length * size) : heap.address(output);
  const rows = axis([input.columns.length, g.outChannels]);
  multiply(
    parts.map((part, i) => [
      transposed({ ...input, rows: sliceAxis(input.rows, ...part) }),
      { ...gradients, rows: sliceAxis(gradients.rows, ...part) },
      { address: sums + 4 * i * size, rows },
    ]),
  );
  if (parts.length > 1) reduceMiddleAxis(Binary.Add, heap.address(output), sums, [1, parts.length, size]);
  return output;
};

/**
 * Along one axis, the input positions `first, first + stride, …` all meet the taps `tap, tap + stride, …`.
 * Position number i and tap number j meet at output position `output + i − j`.
 */
function phases(size: number, filter: number, stride: number, pad: number) {
  return Array.from({ length: Math.min(stride, size) }, (_, first) => {
    const tap = (first + pad) % stride;
    const [positions, taps] = [size - first, filter - tap].map((length) => Math.ceil(length / stride));
    return { first, positions, tap, taps, output: (first + pad - tap) / stride };
  }).filter(({ taps }) => taps > 0);
}

/** One product for each phase of the stride, so that no zeros are multiplied between outputs. */
const inputGradient: Kernel<tf.Conv2DBackpropInputAttrs> = ({ dy, filter }, attrs) => {
  const g = checkedGeometry(attrs.inputShape, filter.shape, attrs);
  checkOutputGradient(dy, g);
  if (dy.size * filter.size === 0) return heap.zeros(g.inShape);
  if (suitsWinograd(g)) return winogradInputGradient(dy, filter, g);
  const down = phases(g.inHeight, g.filterHeight, g.strideHeight, g.padInfo.top);
  const across = phases(g.inWidth, g.filterWidth, g.strideWidth, g.padInfo.left);
  const [top, bottom, left, right] = [down, across].flatMap((list, i) => [
    Math.max(...list.map((phase) => phase.taps - 1 - phase.output)),
    Math.max(...list.map((phase) => phase.output + phase.positions - dy.shape[i + 1])),
  ]);
  const { address, image, row, pixel } = zeroPadded(dy, [top, bottom, left, right]);
  const [tapSize, inRow] = [g.inChannels * pixel, g.inWidth * g.inChannels];
  const tapRow = g.filterWidth * tapSize;
  const output = heap.zeros(g.inShape);
  const products: Product[] = [];
  for (const h of down) {
    for (const w of across) {
      const gradients = {
        address: address + 4 * ((top + h.output) * row + (left + w.output) * pixel),
        rows: axis([g.batchSize, image], [h.positions, row], [w.positions, pixel]),
        columns: axis([h.taps, -row], [w.taps, -pixel], [pixel, 1]),
      };
      const weights = {
        address: heap.address(filter) + 4 * (h.tap * tapRow + w.tap * tapSize),
        rows: axis([h.taps, g.strideHeight * tapRow], [w.taps, g.strideWidth * tapSize], [pixel, 1]),
        columns: axis([g.inChannels, pixel]),
      };
      const rows = axis(
        [g.batchSize, g.inHeight * inRow],
        [h.positions, g.strideHeight * inRow],
        [w.positions, g.strideWidth * g.inChannels],
      );
      const start = heap.address(output) + 4 * (h.first * inRow + w.first * g.inChannels);
      products.push([gradients, weights, { address: start, rows }]);
    }
  }
  multiply(products);
  return output;
};

/** Convolution over `[batch, height, width, channels]`, for any stride and padding. */
export const convolutionKernels: Record<string, Kernel> = {
  Conv2D: conv2d,
  Conv2DBackpropFilter: filterGradient,
  Conv2DBackpropInput: inputGradient,
};
