// How many threads the WebAssembly kernels use, and how a job is cut up for them.
import { checkNumber } from '../checks/options.ts';

/** A part with fewer arithmetic operations than this, about 30 µs of work, is not worth handing to another thread. */
const SMALLEST_PART = 2 ** 20;
/** With several parts each, threads that start late or run slowly still finish together. */
const PARTS_PER_THREAD = 8;

let limit: number | undefined;
let cores: number | undefined;

/** Whether threads can share memory here: in Node 20.16 or later, and in a cross-origin isolated page. */
export function canShareMemory(): boolean {
  return globalThis.crossOriginIsolated || globalThis.process?.getBuiltinModule !== undefined;
}

/** A container's share of the processor, in cores. Node 20 leaves it out of its own count. */
function containerCores(): number {
  try {
    const text = process.getBuiltinModule?.('node:fs').readFileSync('/sys/fs/cgroup/cpu.max', 'utf8');
    const [quota, period] = text.split(' ').map(Number);
    return Math.ceil(quota / period) || Infinity;
  } catch {
    return Infinity;
  }
}

function defaultCount(): number {
  const variable = globalThis.process?.env?.UQ_THREADS;
  if (variable) return checkNumber('UQ_THREADS', Number(variable) || variable, { integer: true, min: 1 });
  const os = globalThis.process?.getBuiltinModule?.('node:os');
  return os ? Math.min(os.availableParallelism(), containerCores()) : navigator.hardwareConcurrency;
}

/** How many threads share a large computation, the caller's included. See {@link setThreads}. */
export function threadCount(): number {
  if (!canShareMemory()) return 1;
  if (limit) return limit;
  cores ??= defaultCount();
  return cores;
}

/**
 * Sets how many threads share a large computation, on the `wasm` backend and in the plain numerics. Results are the
 * same at any number.
 *
 * @param threads - Without it, the default returns: the variable `UQ_THREADS`, or else every core that the process
 * may use.
 */
export function setThreads(threads?: number): void {
  limit = threads === undefined ? undefined : checkNumber('threads', threads, { integer: true, min: 1 });
}

/** Into how many parts a job of so many arithmetic operations is best cut. */
export function partCount(operations: number): number {
  if (operations < 2 * SMALLEST_PART || threadCount() === 1) return 1;
  return Math.min(Math.floor(operations / SMALLEST_PART), PARTS_PER_THREAD * threadCount());
}

/** Consecutive ranges of `size` items that cover `length` items. The last may be shorter. */
export function ranges(length: number, size: number): [first: number, count: number][] {
  const list: [number, number][] = [];
  for (let first = 0; first < length; first += size) list.push([first, Math.min(size, length - first)]);
  return list;
}

/**
 * Cuts `length` independent items into ranges for the threads, each of which starts at a multiple of `multiple`.
 * The ranges depend on the number of threads, so no sum may run across them.
 */
export function splitRange(length: number, operationsPerItem: number, multiple = 1): [number, number][] {
  return ranges(length, multiple * Math.ceil(length / partCount(length * operationsPerItem) / multiple));
}
