// Kernels that move values without changing them.
import * as tf from '@tensorflow/tfjs-core';
import { dot } from '../../core/linear-algebra/dot.ts';
import type { Kernel } from '../shared/engine.ts';
import { heap } from './heap.ts';
import { broadcastStrides, forEachBlock } from './strided.ts';

/** Reads a non-empty `shape` of 32-bit values with the given strides, and writes them one after another. */
export function copyStrided(to: number, from: number, shape: number[], strides: number[]): void {
  forEachBlock(shape, strides, strides, (rows, columns, target, source) => {
    heap.runRows('copyRows', [rows.length, columns.length], (first, count) => [
      to + target + 4 * first * columns.length,
      columns.length,
      count,
      columns.length,
      from + source + 4 * first * rows.a,
      rows.a,
      columns.a,
    ]);
  });
}

function hasWords(x: tf.Tensor): boolean {
  return x.dtype === 'float32' || x.dtype === 'int32';
}

/** A new tensor of `shape`, filled by walking `x` from value number `start`. */
function rearrange(x: tf.Tensor, shape: number[], strides: number[], start = 0) {
  const output = heap.output(shape, x.dtype);
  if (!shape.includes(0)) copyStrided(heap.address(output), heap.address(x) + 4 * start, shape, strides);
  return output;
}

/** The tape clones each tensor that it saves, and the stock kernel copies every one. */
const identity: Kernel = ({ x }) => heap.share(x);

const cast: Kernel<tf.CastAttrs> = ({ x }, { dtype }) => {
  if (dtype === x.dtype) return heap.share(x);
  if (dtype !== 'bool') return undefined;
  // The stock kernel keeps the low byte, so that 0.5 and 256 become false.
  const output = heap.output(x.shape, 'bool');
  const [flags, values] = [output, x].map((tensor) => heap.backend.typedArrayFromHeap(tensor));
  for (let i = 0; i < values.length; i++) flags[i] = values[i] === 0 ? 0 : 1;
  return output;
};

const transpose: Kernel<tf.TransposeAttrs> = ({ x }, { perm }) => {
  if (!hasWords(x)) return undefined;
  const [shape, strides] = [x.shape, broadcastStrides(x.shape)].map((list) => perm.map((axis) => list[axis]));
  return rearrange(x, shape, strides);
};

const broadcastTo: Kernel<tf.BroadCastToAttrs> = ({ x }, { shape, inputShape }) =>
  rearrange(x, shape, broadcastStrides(inputShape));

/** The stock kernel copies the whole of `x` first. */
const slice: Kernel<tf.SliceAttrs> = ({ x }, attrs) => {
  if (!hasWords(x)) return undefined;
  const [begin, size] = tf.slice_util.parseSliceParams(x, attrs.begin, attrs.size);
  tf.slice_util.assertParamsValid(x, begin, size);
  const strides = broadcastStrides(x.shape);
  return rearrange(x, size, strides, dot(begin, strides));
};

const split: Kernel<tf.SplitVAttrs> = ({ x }, attrs) => {
  if (!hasWords(x)) return undefined;
  const [axis] = tf.util.parseAxisParam(attrs.axis, x.shape);
  const strides = broadcastStrides(x.shape);
  let start = 0;
  return tf.backend_util.prepareSplitSize(x, attrs.numOrSizeSplits, axis).map((length) => {
    const part = rearrange(x, x.shape.with(axis, length), strides, start);
    start += length * strides[axis];
    return part;
  });
};

const concat: Kernel<tf.ConcatAttrs> = (inputs, attrs) => {
  const parts = Object.values(inputs);
  const [{ dtype, shape: first }] = parts;
  if (!parts.every((part) => hasWords(part) && part.dtype === dtype)) return undefined;
  const [axis] = tf.util.parseAxisParam(attrs.axis, first);
  const shapes = parts.map((part) => part.shape);
  tf.backend_util.assertParamsConsistent(shapes, axis);
  const output = heap.output(tf.backend_util.computeOutShape(shapes, axis), dtype);
  const [rows, width] = [first.slice(0, axis), output.shape.slice(axis)].map(tf.util.sizeFromShape);
  let to = heap.address(output);
  for (const part of parts) {
    const columns = tf.util.sizeFromShape(part.shape.slice(axis));
    heap.simd.copyRows(to, width, rows, columns, heap.address(part), columns, 1);
    to += 4 * columns;
  }
  return output;
};

/** Copies, views and rearrangements. */
export const layoutKernels: Record<string, Kernel> = {
  BroadcastTo: broadcastTo,
  Cast: cast,
  Concat: concat,
  Identity: identity,
  Slice: slice,
  SplitV: split,
  Transpose: transpose,
};
