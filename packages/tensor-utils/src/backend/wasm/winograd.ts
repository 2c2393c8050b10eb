// Convolution by Winograd's method: 36 products for each tile of the output. A 3 × 3 filter has tiles of 4 × 4, which
// would otherwise take 144, and a 5 × 5 filter has tiles of 2 × 2, which would take 100.
import type { Tensor, TensorInfo } from '@tensorflow/tfjs-core';
import { Binary } from '../../core/wasm/float32.generated.ts';
import { partCount, ranges, threadCount } from '../../core/wasm/thread-count.ts';
import type { Geometry } from '../shared/geometry.ts';
import { axis, type HeapMatrix } from './gemm.ts';
import { heap } from './heap.ts';
import { reduceMiddleAxis } from './reduce.ts';
import { weightMatrix } from './weight-matrix.ts';

const POINTS = 36;
/** For each side of a filter, the fewest channels that repay the transforms. */
const LEAST_CHANNELS: Record<number, number> = { 3: 8, 5: 16 };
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
    g.filterWidth in LEAST_CHANNELS &&
    sizes.every((size) => size === g.filterWidth) &&
    [g.strideHeight, g.strideWidth].every((stride) => stride === 1) &&
    [g.outHeight, g.outWidth].every((size) => size > 2) &&
    [g.inChannels, g.outChannels].every(
      (channels) => channels >= LEAST_CHANNELS[g.filterWidth] && channels % 4 === 0,
    )
  );
}

/** From images `x` to images `y`, whose first window starts `top` and `left` pixels before `x` does. */
interface Convolution {
  x: TensorInfo;
  y: TensorInfo;
  top: number;
  left: number;
  /** The side of the filter. */
  taps: number;
  filter?: HeapMatrix;
}

const roundUp = (value: number, multiple: number): number => multiple * Math.ceil(value / multiple);

/** The side of a tile, how many an image has down and across, and how many there are in all. */
function tiling({ y, taps }: Convolution) {
  const side = 7 - taps;
  const [down, across] = [y.shape[1], y.shape[2]].map((pixels) => Math.ceil(pixels / side));
  return { side, down, across, count: y.shape[0] * down * across };
}

/** The size of the fewest equal blocks that hold the tiles. It does not depend on the threads, as sums run over it. */
function heldTiles(tiles: number): number {
  return roundUp(tiles / Math.ceil(tiles / HELD_TILES), 4);
}

/** Writes the `Job` of assembly/winograd.ts for each thread, for blocks of so many tiles and output channels. */
function writeJobs(convolution: Convolution, tiles: number, width: number): number {
  const { x, y, top, left, taps, filter } = convolution;
  const { side, down, across } = tiling(convolution);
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
    4 * roundUp(Math.max(8 * taps * taps * inChannels, pixel), 16),
    4 * 304,
  ];
  const rooms = sizes.map((bytes) => heap.scratch(bytes));
  const common = [
    ...[heap.address(x), heap.address(y), ...x.shape.slice(1), ...y.shape.slice(1)],
    ...[top, left, taps, side, down, across],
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
  const { count } = tiling(convolution);
  const blocks = ranges(count, block);
  const enough = blocks.length >= partCount(2 * POINTS * count * x.shape[3] * y.shape[3]);
  const channels = ranges(y.shape[3], enough ? y.shape[3] : width);
  return blocks.flatMap((tiles) => channels.map((range) => [jobs, ...tiles, ...range]));
}

function convolve(convolution: Convolution): TensorInfo {
  const { x, y } = convolution;
  const { count } = tiling(convolution);
  const holdsFilter = x.shape[3] * y.shape[3] <= SMALL_FILTER && count > y.shape[3];
  const [block, width] = holdsFilter ? [STREAMED, roundUp(y.shape[3], 8)] : [heldTiles(count), STREAMED];
  heap.run('winograd', planCalls(convolution, block, width));
  return y;
}

/** The convolution itself. */
export function winograd(x: Tensor, weights: Tensor, g: Geometry): TensorInfo {
  const convolution = { x, y: heap.output(g.outShape), ...g.padInfo, taps: g.filterWidth };
  return convolve({ ...convolution, filter: weightMatrix(weights, tiling(convolution).count) });
}

/** The gradient in the input: `dy` convolved with the filter turned half round, its channel axes exchanged. */
export function winogradInputGradient(dy: Tensor, weights: Tensor, g: Geometry): TensorInfo {
  const [taps, tap] = [g.filterWidth, g.inChannels * g.outChannels];
  const filter = {
    address: heap.address(weights) + 4 * (weights.size - tap),
    rows: axis([taps * taps, -tap], [g.outChannels, 1]),
    columns: axis([g.inChannels, g.outChannels]),
  };
  const [top, left] = [g.padInfo.top, g.padInfo.left].map((padding) => taps - 1 - padding);
  return convolve({ x: dy, y: heap.output(g.inShape), top, left, taps, filter });
}

/** The gradient in the filter: one for each block of tiles, and then their sum. */
export function winogradFilterGradient(x: Tensor, dy: Tensor, g: Geometry): TensorInfo {
  const convolution = { x, y: dy, ...g.padInfo, taps: g.filterWidth };
  const { count } = tiling(convolution);
  const [block, size] = [heldTiles(count), g.filterWidth ** 2 * g.inChannels * g.outChannels];
  const blocks = Math.ceil(count / block);
  const result = heap.output(g.filterShape);
  const parts = blocks === 1 ? heap.address(result) : heap.temporary(blocks * size);
  const calls = planCalls(convolution, block, STREAMED);
  heap.run(
    'winogradFilterGradient',
    calls.map((call) => [...call, parts + 4 * size * (call[1] / block)]),
  );
  if (blocks > 1) reduceMiddleAxis(Binary.Add, heap.address(result), parts, [1, blocks, size]);
  return result;
}
