// A convolution and its filter's gradient, as 36 matrix products between Winograd's transforms. The transforms
// write the packed panels that the product reads, a block at a time, so the points need never leave the cache.
import { multiplyPanel } from './gemm';
import { packFour, storeTransposed } from './pack';
import { fromPoints, TRANSFORM_SCRATCH, Transform, toPoints } from './winograd-transform';

/** A convolution, and one thread's room to work on it. The caller writes these 32-bit words for each thread. */
@unmanaged
class Job {
  x: usize;
  /** The output, or for the filter's gradient that of the output. */
  y: usize;
  inHeight: i32;
  inWidth: i32;
  inChannels: i32;
  outHeight: i32;
  outWidth: i32;
  outChannels: i32;
  top: i32;
  left: i32;
  /** The side of the filter, that of a tile of the output, and how many tiles an image has down and across. */
  taps: i32;
  side: i32;
  down: i32;
  across: i32;
  /** The filter as a matrix of `gemm`, `[taps² · inChannels, outChannels]`. */
  filter: usize;
  filterRows: usize;
  filterColumns: usize;
  /** A pixel of zeros, which stands for the padding. */
  zeros: usize;
  /** How many output channels are multiplied at once. */
  width: i32;
  /** The offsets of four rows of `width` floats. */
  productRows: usize;
  /** The bytes from one point to the next, in each of the three arrays of points below. */
  inputStep: usize;
  weightStep: usize;
  productStep: usize;
  inputs: usize;
  /** The filter's points or, for its gradient, those of `y`. */
  weights: usize;
  products: usize;
  /** Room for `taps² · inChannels · 8` floats, or for a pixel of the output that falls outside it. */
  spare: usize;
  /** 304 words: a transform's scratch space, and then the addresses of four tiles' pixels. */
  scratch: usize;
  /** The first tile in `inputs` and the first channel in `weights`, which a thread's next call may need again. */
  heldTile: i32;
  heldChannel: i32;
}

/** How many rows of products are transformed back at once. */
export function winogradRows(): i32 {
  return 32;
}

/** Lists the addresses of a tile's pixels, in the input or in the output. Those past an edge get `outside`. */
function locate(job: Job, table: usize, tile: i32, inInput: bool, outside: usize): void {
  const across = job.across;
  const side = inInput ? 6 : job.side;
  const height = inInput ? job.inHeight : job.outHeight;
  const width = inInput ? job.inWidth : job.outWidth;
  const pixel: usize = 4 * (inInput ? job.inChannels : job.outChannels);
  const image = (inInput ? job.x : job.y) + <usize>(tile / (across * job.down)) * height * width * pixel;
  const top = job.side * ((tile / across) % job.down) - (inInput ? job.top : 0);
  const left = job.side * (tile % across) - (inInput ? job.left : 0);
  for (let i = top; i < top + side; i++) {
    for (let j = left; j < left + side; j++, table += 4) {
      store<u32>(
        table,
        <u32>i < <u32>height && <u32>j < <u32>width ? image + <usize>(i * width + j) * pixel : outside,
      );
    }
  }
}

/** Lists the addresses of the filter's taps, `step` bytes apart. */
function locateTaps(job: Job, table: usize, first: usize, step: usize): void {
  for (let tap = 0; tap < job.taps * job.taps; tap++, first += step) store<u32>(table + 4 * tap, first);
}

/** Fills `inputs` with panels of four rows. The rows are tiles or, for the filter's gradient, channels. */
function transformInputs(job: Job, first: i32, count: i32, rowsAreTiles: bool): void {
  if (job.heldTile === first) return;
  job.heldTile = first;
  const scratch = job.scratch;
  const tables = scratch + TRANSFORM_SCRATCH;
  const step = job.inputStep;
  const bytes: usize = 4 * job.inChannels;
  for (let tile = 0; tile < count; tile += 4) {
    const tiles = rowsAreTiles ? 4 : min(4, count - tile);
    // A last panel is filled up with its last tile.
    for (let i = 0; i < 4; i++)
      locate(job, tables + 144 * i, first + min(tile + i, count - 1), true, job.zeros);
    for (let offset: usize = 0; offset < bytes; offset += 16) {
      const to = job.inputs + (rowsAreTiles ? <usize>tile * bytes + 4 * offset : offset * count + 16 * tile);
      for (let i = 0; i < tiles; i++)
        inline.always(toPoints(Transform.Input, 6, to + 16 * i, step, tables + 144 * i, offset, scratch));
      if (!rowsAreTiles) continue;
      for (let at = to; at < to + 36 * step; at += step)
        inline.always(
          storeTransposed(at, 16, v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48)),
        );
    }
  }
}

/** Fills `weights` with the filter's points for some output channels, in panels of eight. */
function transformFilter(job: Job, first: i32, count: i32): void {
  if (job.heldChannel === first) return;
  job.heldChannel = first;
  const scratch = job.scratch;
  const table = scratch + TRANSFORM_SCRATCH;
  const step = job.weightStep;
  const depth = job.inChannels;
  const taps = job.taps;
  locateTaps(job, table, job.spare, 32 * depth);
  for (let column = 0; column < count; column += 8) {
    for (let half = 0; half < 2; half++) {
      const channel = first + column + 4 * half;
      packFour(
        job.filter,
        job.filterColumns,
        channel,
        job.outChannels - 1,
        job.filterRows,
        taps * taps * depth,
        job.spare + 16 * half,
        32,
      );
    }
    const to = job.weights + 4 * column * depth;
    // A constant side lets the compiler drop the transform's branches.
    for (let offset = 0; offset < 32 * depth; offset += 16)
      if (taps === 3) inline.always(toPoints(Transform.Filter, 3, to + offset, step, table, offset, scratch));
      else inline.always(toPoints(Transform.Filter, 5, to + offset, step, table, offset, scratch));
  }
}

/** Fills `weights` with the points of the output's gradient for some channels, in panels of eight. */
function transformGradients(job: Job, firstTile: i32, tiles: i32, first: i32, count: i32): void {
  const scratch = job.scratch;
  const table = scratch + TRANSFORM_SCRATCH;
  const step = job.weightStep;
  for (let tile = 0; tile < tiles; tile++) {
    locate(job, table, firstTile + tile, false, job.zeros);
    for (let column = 0; column < ((count + 7) & ~7); column += 4) {
      const to = job.weights + 4 * ((column & ~7) * tiles + 8 * tile + (column & 4));
      const offset = 4 * (first + min(column, count - 4));
      if (job.side === 4)
        inline.always(toPoints(Transform.OutputGradient, 4, to, step, table, offset, scratch));
      else inline.always(toPoints(Transform.OutputGradient, 2, to, step, table, offset, scratch));
    }
  }
}

/** At each point, multiplies some rows of `inputs` by `weights`, into `products`. */
function multiplyPoints(job: Job, first: i32, rows: i32, depth: i32, columns: i32): void {
  for (let point: usize = 0; point < 36; point++) {
    const weights = job.weights + point * job.weightStep;
    for (let row = 0; row < rows; row += 4) {
      const panel = job.inputs + point * job.inputStep + 4 * (first + row) * depth;
      const to = job.products + point * job.productStep + 4 * row * job.width;
      multiplyPanel(panel, weights, depth, to, job.productRows, columns);
    }
  }
}

/** Writes a range of the output's channels, for a range of its tiles. */
export function winograd(jobs: usize, firstTile: i32, tiles: i32, first: i32, count: i32, thread: i32): void {
  const job = changetype<Job>(jobs + thread * offsetof<Job>());
  const scratch = job.scratch;
  const table = scratch + TRANSFORM_SCRATCH;
  const step = job.productStep;
  const side = job.side;
  transformInputs(job, firstTile, tiles, true);
  for (let channel = first; channel < first + count; channel += job.width) {
    const columns = min(job.width, first + count - channel);
    transformFilter(job, channel, columns);
    for (let top = 0; top < tiles; top += winogradRows()) {
      const rows = min(winogradRows(), tiles - top);
      multiplyPoints(job, top, rows, job.inChannels, columns);
      for (let row = 0; row < rows; row++) {
        locate(job, table, firstTile + top + row, false, job.spare);
        const from = job.products + 4 * row * job.width;
        for (let offset = 0; offset < 4 * columns; offset += 16)
          inline.always(
            fromPoints(Transform.Output, side, table, 4 * channel + offset, from + offset, step, scratch),
          );
      }
    }
  }
}

/** Writes Gᵀ[Σ (Bᵀ d B) ⊙ (A dy Aᵀ)]G, summed over a range of tiles, to a range of output channels of the filter `to`. */
export function winogradFilterGradient(
  jobs: usize,
  firstTile: i32,
  tiles: i32,
  first: i32,
  count: i32,
  to: usize,
  thread: i32,
): void {
  const job = changetype<Job>(jobs + thread * offsetof<Job>());
  const scratch = job.scratch;
  const table = scratch + TRANSFORM_SCRATCH;
  const step = job.productStep;
  const taps = job.taps;
  transformInputs(job, firstTile, tiles, false);
  for (let channel = first; channel < first + count; channel += job.width) {
    const columns = min(job.width, first + count - channel);
    transformGradients(job, firstTile, tiles, channel, columns);
    locateTaps(job, table, to + 4 * channel, 4 * job.inChannels * job.outChannels);
    for (let top = 0; top < job.inChannels; top += winogradRows()) {
      const rows = min(winogradRows(), job.inChannels - top);
      multiplyPoints(job, top, rows, tiles, columns);
      for (let row = 0; row < rows; row++) {
        const from = job.products + 4 * row * job.width;
        const start = 4 * (top + row) * job.outChannels;
        for (let offset = 0; offset < 4 * columns; offset += 16)
          inline.always(
            fromPoints(Transform.FilterGradient, taps, table, start + offset, from + offset, step, scratch),
          );
      }
    }
  }
}
