// 3 × 3 convolution by Winograd's F(4 × 4, 3 × 3): 36 products for each 4 × 4 tile of the output, in place of 144.
import type { Tensor, TensorInfo } from '@tensorflow/tfjs-core';
import { Binary } from '../../core/wasm/float32.generated.ts';
import { partCount, ranges, threadCount } from '../../core/wasm/thread-count.ts';
import type { Geometry } from '../shared/geometry.ts';
import { axis, type HeapMatrix } from './gemm.ts';
import { heap } from './heap.ts';
import { reduceMiddleAxis } from './reduce.ts';
import { weightMatrix } from './weight-matrix.ts';

const POINTS = 36;
/** A thread holds all of a filter's points when it has at most this many pairs of channels, and streams the tiles past. */
const SMALL_FILTER = 128 * 128;
/** Otherwise it holds the points of this many tiles, and streams the channels past. */
const HELD_TILES = 128;
/** How many tiles or channels stream past at once. */
const STREAMED = 16;

/** Whether a convolution can take this path, and has the channels and pixels to repay the transforms. */
export function suitsWinograd(g: Geometry): boolean {
  const sizes = [g.filterHeight, g.filterWidth, g.effectiveFilterHeight, g.effectiveFilterWidth];
  return (
    sizes.every((size) => size === 3) &&
    [g.strideHeight, g.strideWidth].every((stride) => stride === 1) &&
    [g.outHeight, g.outWidth].every((size) => size > 2) &&
    [g.inChannels, g.outChannels].every((channels) => channels >= 8 && channels % 4 === 0)
  );
}

/** From images `x` to images `y`, whose first window starts `top` and `left` pixels before `x` does. */
interface Convolution {
  x: TensorInfo;
  y: TensorInfo;
  top: number;
  left: number;
  filter?: HeapMatrix;
}

const roundUp = (value: number, multiple: number): number => multiple * Math.ceil(value / multiple);

function tileCount({ shape: [batch, height, width] }: TensorInfo): number {
  return batch * Math.ceil(height / 4) * Math.ceil(width / 4);
}

/** The size of the fewest equal blocks that hold the tiles. It does not depend on the threads, as sums run over it. */
function heldTiles(tiles: number): number {
  return roundUp(tiles / Math.ceil(tiles / HELD_TILES), 4);
}

/** Writes the `Job` of assembly/winograd.ts for each thread, for blocks of so many tiles and output channels. */
function writeJobs({ x, y, top, left, filter }: Convolution, tiles: number, width: number): number {
  const [inChannels, outChannels] = [x.shape[3], y.shape[3]];
  const pixel = Math.max(inChannels, outChannels);
  const zeros = heap.temporary(pixel);
  heap.clear(zeros, pixel);
  // A gap keeps the points from competing for the same lines of the cache.
  const steps = [
    tiles * inChannels,
    (filter ? inChannels : tiles) * width,
    heap.simd.winogradRows() * width,
  ].map((count) => 4 * (roundUp(count, 32) + 16));
  const sizes = [
    ...steps.map((step) => POINTS * step),
    4 * roundUp(Math.max(72 * inChannels, pixel), 16),
    4 * 288,
  ];
  const rooms = sizes.map((bytes) => heap.scratch(bytes));
  const common = [
    ...[heap.address(x), heap.address(y), ...x.shape.slice(1), ...y.shape.slice(1), top, left],
    ...(filter ? [filter.address, filter.rows.table, filter.columns.table] : [0, 0, 0]),
    ...[zeros, width, axis([4, width]).table, ...steps],
  ];
  // Each job ends with its rooms, and with two marks that they hold nothing yet.
  const length = common.length + rooms.length + 2;
  const jobs = heap.temporary(threadCount() * length);
  for (let thread = 0; thread < threadCount(); thread++) {
    const own = rooms.map((room, i) => room + thread * sizes[i]);
    heap.integers(jobs + 4 * thread * length, length).set([...common, ...own, -1, -1]);
  }
  return jobs;
}

/** A call for each block of tiles, cut by channels too where there are too few blocks for the threads. */
function planCalls(convolution: Convolution, block: number, width: number): number[][] {
  const { x, y } = convolution;
  const jobs = writeJobs(convolution, block, width);
  const blocks = ranges(tileCount(y), block);
  const enough = blocks.length >= partCount(2 * POINTS * tileCount(y) * x.shape[3] * y.shape[3]);
  const channels = ranges(y.shape[3], enough ? y.shape[3] : width);
  return blocks.flatMap((tiles) => channels.map((range) => [jobs, ...tiles, ...range]));
}

function convolve(convolution: Convolution): TensorInfo {
  const { x, y } = convolution;
  const holdsFilter = x.shape[3] * y.shape[3] <= SMALL_FILTER && tileCount(y) > y.shape[3];
  const [block, width] = holdsFilter
    ? [STREAMED, roundUp(y.shape[3], 8)]
    : [heldTiles(tileCount(y)), STREAMED];
  heap.run('winograd', planCalls(convolution, block, width));
  return y;
}

/** The convolution itself. */
export function winograd(x: Tensor, weights: Tensor, g: Geometry): TensorInfo {
  const y = heap.output(g.outShape);
  return convolve({ x, y, ...g.padInfo, filter: weightMatrix(weights, tileCount(y)) });
}

/** The gradient in the input: `dy` convolved with the filter turned half round, its channel axes exchanged. */
export function winogradInputGradient(dy: Tensor, weights: Tensor, g: Geometry): TensorInfo {
  const tap = g.inChannels * g.outChannels;
  const filter = {
    address: heap.address(weights) + 4 * 8 * tap,
    rows: axis([9, -tap], [g.outChannels, 1]),
    columns: axis([g.inChannels, g.outChannels]),
  };
  return convolve({
    x: dy,
    y: heap.output(g.inShape),
    top: 2 - g.padInfo.top,
    left: 2 - g.padInfo.left,
    filter,
  });
}

/** The gradient in the filter: one for each block of tiles, and then their sum. */
export function winogradFilterGradient(x: Tensor, dy: Tensor, g: Geometry): TensorInfo {
  const [block, size] = [heldTiles(tileCount(dy)), 9 * g.inChannels * g.outChannels];
  const blocks = Math.ceil(tileCount(dy) / block);
  const result = heap.output(g.filterShape);
  const parts = blocks === 1 ? heap.address(result) : heap.temporary(blocks * size);
  const calls = planCalls({ x, y: dy, ...g.padInfo }, block, STREAMED);
  heap.run(
    'winogradFilterGradient',
    calls.map((call) => [...call, parts + 4 * size * (call[1] / block)]),
  );
  if (blocks > 1) reduceMiddleAxis(Binary.Add, heap.address(result), parts, [1, blocks, size]);
  return result;
}
