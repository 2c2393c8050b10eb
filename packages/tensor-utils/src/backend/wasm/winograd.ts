// 3 × 3 convolution by Winograd's F(2 × 2, 3 × 3): 16 products for each 2 × 2 tile of the output, in place of 36.
import type { Tensor, TensorInfo } from '@tensorflow/tfjs-core';
import { Transform } from '../../core/wasm/float32.generated.ts';
import { type Axis, axis, type HeapMatrix, multiply, transposed } from './gemm.ts';
import type { Heap } from './heap.ts';
import { type Geometry, type Images, imagesOf, zeroPadded } from './images.ts';

const POINTS = 16;
/** Tiles that are transformed, multiplied and transformed back while they are in the cache. */
const CHUNK = 96;

/** Small squares of points, each point a row of `channels` values. Strides count floats. */
interface Tiles {
  address: number;
  origins: Axis;
  row: number;
  column: number;
  channels: number;
}

/** Whether a convolution can take this path, and has channels enough to repay the transforms. */
export function suitsWinograd(g: Geometry): boolean {
  return (
    [g.filterHeight, g.filterWidth, g.effectiveFilterHeight, g.effectiveFilterWidth].every(
      (size) => size === 3,
    ) &&
    [g.strideHeight, g.strideWidth].every((stride) => stride === 1) &&
    [g.inHeight, g.inWidth, g.outHeight, g.outWidth].every((size) => size % 2 === 0) &&
    [g.inChannels, g.outChannels].every((channels) => channels >= 16 && channels % 4 === 0)
  );
}

function transform(heap: Heap, op: number, to: Tiles, from: Tiles): void {
  const [target, source] = [to, from].map(({ address, origins, row, column }) => [
    address,
    origins.table,
    row,
    column,
  ]);
  heap.scoped(() => {
    const scratch = heap.temporary(POINTS * to.channels);
    heap.simd.transformTiles(op, ...target, ...source, from.origins.length, to.channels, scratch);
  });
}

/** One tile for each 2 × 2 block of an output of this shape. */
function tilesOf(
  heap: Heap,
  { address, image, row, pixel }: Images,
  [batch, height, width]: number[],
): Tiles {
  const origins = axis(heap, [batch, image], [height / 2, 2 * row], [width / 2, 2 * pixel]);
  return { address, origins, row, column: pixel, channels: pixel };
}

/** The 4 × 4 tiles that an output of this shape reads, when its first window starts at (−top, −left). */
function inputTiles(heap: Heap, x: Tensor, top: number, left: number, shape: number[]): Tiles {
  const [bottom, right] = [
    shape[1] + 2 - top - (x.shape[1] as number),
    shape[2] + 2 - left - (x.shape[2] as number),
  ];
  const images = zeroPadded(heap, x, [top, bottom, left, right]);
  return tilesOf(
    heap,
    { ...images, address: images.address - 4 * (top * images.row + left * images.pixel) },
    shape,
  );
}

/** A filter, as one 3 × 3 tile for each input channel. */
function filterTiles(heap: Heap, filter: TensorInfo): Tiles {
  const [, , inputs, channels] = filter.shape;
  const column = inputs * channels;
  return {
    address: heap.address(filter),
    origins: axis(heap, [inputs, channels]),
    row: 3 * column,
    column,
    channels,
  };
}

/** Room for transformed tiles, as one `[count, channels]` matrix for each of the 16 points. */
function tileBuffer(
  heap: Heap,
  count: number,
  channels: number,
): Tiles & { matrix(point: number, rows?: number): HeapMatrix } {
  // A gap keeps the 16 matrices from competing for the same lines of the cache.
  const column = count * channels + 16;
  const address = heap.temporary(POINTS * column);
  const [origins, columns] = [axis(heap, [count, channels]), axis(heap, [channels, 1])];
  const matrix = (point: number, length = count): HeapMatrix => ({
    address: address + 4 * point * column,
    rows: { table: origins.table, length },
    columns,
  });
  return { address, origins, row: 4 * column, column, channels, matrix };
}

/** At most `CHUNK` tiles, from number `first`. */
function chunk(tiles: Tiles, first: number, total = tiles.origins.length): Tiles {
  return {
    ...tiles,
    origins: { table: tiles.origins.table + 4 * first, length: Math.min(CHUNK, total - first) },
  };
}

function convolve(
  heap: Heap,
  input: Tiles,
  weights: (point: number) => HeapMatrix,
  shape: number[],
): TensorInfo {
  const [inputs, products] = [tileBuffer(heap, CHUNK, input.channels), tileBuffer(heap, CHUNK, shape[3])];
  const result = heap.output(shape);
  const output = tilesOf(heap, imagesOf(heap, result), shape);
  for (let first = 0; first < input.origins.length; first += CHUNK) {
    const part = chunk(input, first);
    const { length } = part.origins;
    transform(heap, Transform.Input, inputs, part);
    for (let point = 0; point < POINTS; point++) {
      multiply(heap, inputs.matrix(point, length), weights(point), products.matrix(point));
    }
    transform(heap, Transform.Output, chunk(output, first), chunk(products, 0, length));
  }
  return result;
}

/** The convolution itself. */
export function winograd(heap: Heap, x: Tensor, filter: Tensor, g: Geometry): TensorInfo {
  const weights = tileBuffer(heap, g.inChannels, g.outChannels);
  transform(heap, Transform.Filter, weights, filterTiles(heap, filter));
  return convolve(
    heap,
    inputTiles(heap, x, g.padInfo.top, g.padInfo.left, g.outShape),
    weights.matrix,
    g.outShape,
  );
}

/** The gradient in the input: `dy` convolved with the filter turned half round, its channel axes exchanged. */
export function winogradInputGradient(heap: Heap, dy: Tensor, filter: Tensor, g: Geometry): TensorInfo {
  const [weights, taps] = [tileBuffer(heap, g.inChannels, g.outChannels), filterTiles(heap, filter)];
  const lastTap = taps.address + 4 * (2 * taps.row + 2 * taps.column);
  const rotated = { ...taps, address: lastTap, row: -taps.row, column: -taps.column };
  transform(heap, Transform.Filter, weights, rotated);
  const gradients = inputTiles(heap, dy, 2 - g.padInfo.top, 2 - g.padInfo.left, g.inShape);
  return convolve(heap, gradients, (point) => transposed(weights.matrix(point)), g.inShape);
}

/** The gradient in the filter: Gᵀ[Σ (Bᵀ d B) ⊙ (A dy Aᵀ)]G, summed over the tiles. */
export function winogradFilterGradient(heap: Heap, x: Tensor, dy: Tensor, g: Geometry): TensorInfo {
  const input = inputTiles(heap, x, g.padInfo.top, g.padInfo.left, g.outShape);
  const output = tilesOf(heap, imagesOf(heap, dy), g.outShape);
  const [inputs, gradients] = [tileBuffer(heap, CHUNK, g.inChannels), tileBuffer(heap, CHUNK, g.outChannels)];
  const sums = tileBuffer(heap, g.inChannels, g.outChannels);
  for (let first = 0; first < input.origins.length; first += CHUNK) {
    const part = chunk(input, first);
    const { length } = part.origins;
    transform(heap, Transform.Input, inputs, part);
    transform(heap, Transform.OutputGradient, gradients, chunk(output, first));
    for (let point = 0; point < POINTS; point++) {
      multiply(
        heap,
        transposed(inputs.matrix(point, length)),
        gradients.matrix(point, length),
        sums.matrix(point),
        first > 0,
      );
    }
  }
  const result = heap.output(g.filterShape);
  transform(heap, Transform.FilterGradient, filterTiles(heap, result), sums);
  return result;
}
