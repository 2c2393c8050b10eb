// Kernels that move values without changing them.
import * as tf from '@tensorflow/tfjs-core';
import type { Heap, Kernel, Kernels } from './heap.ts';
import { broadcastStrides, forEachBlock } from './strided.ts';

/** Reads a non-empty `shape` of 32-bit values with the given strides, and writes them one after another. */
export function copyStrided(heap: Heap, to: number, from: number, shape: number[], strides: number[]): void {
  forEachBlock(shape, strides, strides, (rows, columns, target, source) => {
    heap.simd.copyRows(
      to + target,
      columns.length,
      rows.length,
      columns.length,
      from + source,
      rows.a,
      columns.a,
    );
  });
}

function hasWords(x: tf.Tensor): boolean {
  return x.dtype === 'float32' || x.dtype === 'int32';
}

/** A new tensor of `shape`, filled by walking `x` from value number `start`. */
function rearrange(heap: Heap, x: tf.Tensor, shape: number[], walk: number[], strides: number[], start = 0) {
  const output = heap.output(shape, x.dtype);
  if (!shape.includes(0)) copyStrided(heap, heap.address(output), heap.address(x) + 4 * start, walk, strides);
  return output;
}

/** The tape clones each tensor that it saves, and the stock kernel copies every one. */
const identity: Kernel = (heap, { x }) => heap.share(x);

const cast: Kernel<tf.CastAttrs> = (heap, { x }, { dtype }) => {
  if (dtype === x.dtype) return heap.share(x);
  if (dtype !== 'bool') return undefined;
  // The stock kernel keeps the low byte, so that 0.5 and 256 become false.
  const output = heap.output(x.shape, 'bool');
  const [flags, values] = [output, x].map((tensor) => heap.backend.typedArrayFromHeap(tensor));
  for (let i = 0; i < values.length; i++) flags[i] = values[i] === 0 ? 0 : 1;
  return output;
};

const transpose: Kernel<tf.TransposeAttrs> = (heap, { x }, { perm }) => {
  if (!hasWords(x)) return undefined;
  const [shape, strides] = [x.shape, broadcastStrides(x.shape)].map((list) => perm.map((axis) => list[axis]));
  return rearrange(heap, x, shape, shape, strides);
};

const tile: Kernel<tf.TileAttrs> = (heap, { x }, { reps }) => {
  if (!hasWords(x)) return undefined;
  const shape = x.shape.map((length, axis) => length * reps[axis]);
  const walk = x.shape.flatMap((length, axis) => [reps[axis], length]);
  const strides = broadcastStrides(x.shape).flatMap((stride) => [0, stride]);
  return rearrange(heap, x, shape, walk, strides);
};

function cut(heap: Heap, x: tf.Tensor, begin: number[], size: number[]): tf.TensorInfo {
  const strides = broadcastStrides(x.shape);
  const start = strides.reduce((sum, stride, axis) => sum + stride * begin[axis], 0);
  return rearrange(heap, x, size, size, strides, start);
}

const slice: Kernel<tf.SliceAttrs> = (heap, { x }, attrs) => {
  if (!hasWords(x)) return undefined;
  const [begin, size] = tf.slice_util.parseSliceParams(x, attrs.begin, attrs.size);
  tf.slice_util.assertParamsValid(x, begin, size);
  return cut(heap, x, begin, size);
};

const split: Kernel<tf.SplitVAttrs> = (heap, { x }, attrs) => {
  if (!hasWords(x)) return undefined;
  const [axis] = tf.util.parseAxisParam(attrs.axis, x.shape);
  const begin = x.shape.map(() => 0);
  return tf.backend_util.prepareSplitSize(x, attrs.numOrSizeSplits, axis).map((length) => {
    const part = cut(
      heap,
      x,
      begin,
      x.shape.map((whole, i) => (i === axis ? length : whole)),
    );
    begin[axis] += length;
    return part;
  });
};

const reverse: Kernel<tf.ReverseAttrs> = (heap, { x }, { dims }) => {
  if (!hasWords(x)) return undefined;
  const axes = tf.util.parseAxisParam(dims, x.shape);
  const strides = broadcastStrides(x.shape).map((stride, axis) => (axes.includes(axis) ? -stride : stride));
  const start = strides.reduce((sum, stride, axis) => sum - Math.min(0, stride) * (x.shape[axis] - 1), 0);
  return rearrange(heap, x, x.shape, x.shape, strides, start);
};

const concat: Kernel<tf.ConcatAttrs> = (heap, inputs, attrs) => {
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

/** The stock kernel takes batched calls, and reports an index that is out of range. */
const gather: Kernel<tf.GatherV2Attrs> = (heap, { x, indices }, attrs) => {
  if (!hasWords(x) || indices.dtype !== 'int32' || attrs.batchDims) return undefined;
  const [axis] = tf.util.parseAxisParam(attrs.axis, x.shape);
  const chosen = heap.backend.typedArrayFromHeap(indices).slice();
  if (chosen.some((index) => index < 0 || index >= x.shape[axis])) return undefined;
  const [before, after] = [x.shape.slice(0, axis), x.shape.slice(axis + 1)];
  const [rows, width] = [before, after].map(tf.util.sizeFromShape);
  const output = heap.output([...before, ...indices.shape, ...after], x.dtype);
  const [to, from] = [heap.address(output), heap.address(x)];
  chosen.forEach((index, i) => {
    heap.simd.copyRows(
      to + 4 * i * width,
      chosen.length * width,
      rows,
      width,
      from + 4 * index * width,
      x.shape[axis] * width,
      1,
    );
  });
  return output;
};

/** Copies, views and rearrangements. */
export const layoutKernels: Kernels = {
  Cast: cast,
  Concat: concat,
  GatherV2: gather,
  Identity: identity,
  Reverse: reverse,
  Slice: slice,
  SplitV: split,
  Tile: tile,
  Transpose: transpose,
};
