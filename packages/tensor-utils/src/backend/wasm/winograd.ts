// 3 × 3 convolution by Winograd's F(2 × 2, 3 × 3): 16 products for each 2 × 2 tile of the output, in place of 36.
import type { Tensor, TensorInfo } from '@tensorflow/tfjs-core';
import { Transform } from '../../core/wasm/float32.generated.ts';
import { type Geometry, overhang } from '../shared/geometry.ts';
import { type Axis, axis, type HeapMatrix, multiply, transposed } from './gemm.ts';
import { heap } from './heap.ts';
import { type Images, imagesOf, zeroPadded } from './images.ts';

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
  const sizes = [g.filterHeight, g.filterWidth, g.effectiveFilterHeight, g.effectiveFilterWidth];
  return (
    sizes.every((size) => size === 3) &&
    [g.strideHeight, g.strideWidth].every((stride) => stride === 1) &&
    [g.inHeight, g.inWidth, g.outHeight, g.outWidth].every((size) => size % 2 === 0) &&
    [g.inChannels, g.outChannels].every((channels) => channels >= 16 && channels % 4 === 0)
  );
}

function transform(op: number, to: Tiles, from: Tiles): void {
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

/** One tile for each 2 × 2 block of an output of this shape. An input's tiles are 4 × 4, and overlap. */
function tilesOf({ address, image, row, pixel }: Images, [batch, height, width]: number[]): Tiles {
  const origins = axis([batch, image], [height / 2, 2 * row], [width / 2, 2 * pixel]);
  return { address, origins, row, column: pixel, channels: pixel };
}

/** A filter, as one 3 × 3 tile for each input channel. */
function filterTiles(filter: TensorInfo): Tiles {
  const [, , inputs, channels] = filter.shape;
  const column = inputs * channels;
  return {
    address: heap.address(filter),
    origins: axis([inputs, channels]),
    row: 3 * column,
    column,
    channels,
  };
}

/** Room for transformed tiles, as one `[count, channels]` matrix for each of the 16 points. */
function tileBuffer(count: number, channels: number) {
  // A gap keeps the 16 matrices from competing for the same lines of the cache.
  const column = count * channels + 16;
  const address = heap.temporary(POINTS * column);
  const [origins, columns] = [axis([count, channels]), axis([channels, 1])];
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

function convolve(input: Tiles, weights: (point: number) => HeapMatrix, shape: number[]): TensorInfo {
  const [inputs, products] = [tileBuffer(CHUNK, input.channels), tileBuffer(CHUNK, shape[3])];
  const result = heap.output(shape);
  const output = tilesOf(imagesOf(result), shape);
  for (let first = 0; first < input.origins.length; first += CHUNK) {
    const part = chunk(input, first);
    const { length } = part.origins;
    transform(Transform.Input, inputs, part);
    for (let point = 0; point < POINTS; point++) {
      multiply(inputs.matrix(point, length), weights(point), products.matrix(point));
    }
    transform(Transform.Output, chunk(output, first), chunk(products, 0, length));
  }
  return result;
}

/** The convolution itself. */
export function winograd(x: Tensor, filter: Tensor, g: Geometry): TensorInfo {
  const weights = tileBuffer(g.inChannels, g.outChannels);
  transform(Transform.Filter, weights, filterTiles(filter));
  return convolve(tilesOf(zeroPadded(x, overhang(g)), g.outShape), weights.matrix, g.outShape);
}

/** The gradient in the input: `dy` convolved with the filter turned half round, its channel axes exchanged. */
export function winogradInputGradient(dy: Tensor, filter: Tensor, g: Geometry): TensorInfo {
  const [weights, taps] = [tileBuffer(g.inChannels, g.outChannels), filterTiles(filter)];
  const lastTap = taps.address + 4 * (2 * taps.row + 2 * taps.column);
  const rotated = { ...taps, address: lastTap, row: -taps.row, column: -taps.column };
  transform(Transform.Filter, weights, rotated);
  const padding = overhang(g).map((size) => 2 - size);
  const gradients = tilesOf(zeroPadded(dy, padding), g.inShape);
  return convolve(gradients, (point) => transposed(weights.matrix(point)), g.inShape);
}

/** The gradient in the filter: Gᵀ[Σ (Bᵀ d B) ⊙ (A dy Aᵀ)]G, summed over the tiles. */
export function winogradFilterGradient(x: Tensor, dy: Tensor, g: Geometry): TensorInfo {
  const input = tilesOf(zeroPadded(x, overhang(g)), g.outShape);
  const output = tilesOf(imagesOf(dy), g.outShape);
  const [inputs, gradients] = [tileBuffer(CHUNK, g.inChannels), tileBuffer(CHUNK, g.outChannels)];
  const sums = tileBuffer(g.inChannels, g.outChannels);
  for (let first = 0; first < input.origins.length; first += CHUNK) {
    const part = chunk(input, first);
    const { length } = part.origins;
    transform(Transform.Input, inputs, part);
    transform(Transform.OutputGradient, gradients, chunk(output, first));
    for (let point = 0; point < POINTS; point++) {
      const patches = transposed(inputs.matrix(point, length));
      multiply(patches, gradients.matrix(point, length), sums.matrix(point), first > 0);
    }
  }
  const result = heap.output(g.filterShape);
  transform(Transform.FilterGradient, filterTiles(result), sums);
  return result;
}
