// Kernels that move values without changing them.
import * as tf from '@tensorflow/tfjs-core';
import type { Heap, Kernel, Kernels } from './heap.ts';
import { broadcastStrides, forEachBlock } from './strided.ts';

/** Reads a non-empty `shape` of 32-bit values with the given strides, and writes them one after another. */
export function copyStrided(heap: Heap, to: number, from: number, shape: number[], strides: number[]): void {
  forEachBlock(shape, strides, strides, (rows, columns, target, source) => {
    heap.simd.copyStrided(to + target, rows.length, columns.length, from + source, rows.a, columns.a);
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

const slice: Kernel<tf.SliceAttrs> = (heap, { x }, attrs) => {
  if (!hasWords(x)) return undefined;
  const [begin, size] = tf.slice_util.parseSliceParams(x, attrs.begin, attrs.size);
  tf.slice_util.assertParamsValid(x, begin, size);
  const strides = broadcastStrides(x.shape);
  const start = strides.reduce((sum, stride, axis) => sum + stride * begin[axis], 0);
  return rearrange(heap, x, size, size, strides, start);
};

/** Copies, views and rearrangements. */
export const layoutKernels: Kernels = {
  Identity: identity,
  Cast: cast,
  Transpose: transpose,
  Tile: tile,
  Slice: slice,
};
