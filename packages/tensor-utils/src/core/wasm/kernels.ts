// An inlined module whose functions can run on several threads at once.
import { decodeBase64 } from '../storage/decode-base64.ts';
import { MAX_PAGES, withSharedMemory } from './shared-memory.ts';
import { canShareMemory, ranges } from './thread-count.ts';
import { ThreadPool } from './thread-pool.ts';
import { MAX_CALLS } from './worker.ts';

/** A started module. It must import its memory, and hold no static data. */
export interface Kernels<Functions> {
  memory: WebAssembly.Memory;
  /** For single calls, on this thread. */
  functions: Functions;
  /**
   * Calls a function once for each list of arguments, in any order and on any thread, and returns when all are done.
   * Each call gets one more argument: its thread's number, below `threadCount()`, by which it can find scratch space.
   */
  run(name: keyof Functions & string, calls: number[][]): void;
}

let pool: ThreadPool | undefined;

function isShared(memory: WebAssembly.Memory): boolean {
  return Object.prototype.toString.call(memory.buffer) === '[object SharedArrayBuffer]';
}

function bytesFor(base64: string, memory: WebAssembly.Memory): Uint8Array<ArrayBuffer> {
  return isShared(memory) ? withSharedMemory(decodeBase64(base64)) : decodeBase64(base64);
}

function kernelsOf<Functions>(
  { module, instance }: WebAssembly.WebAssemblyInstantiatedSource,
  memory: WebAssembly.Memory,
): Kernels<Functions> {
  const names = Object.keys(instance.exports);
  const shared = isShared(memory) && { module, memory };
  return {
    memory,
    functions: instance.exports as Functions,
    run(name, calls) {
      const kernel = instance.exports[name] as (...args: number[]) => number;
      if (shared && calls.length > 1) {
        pool ??= new ThreadPool();
        for (const [first, count] of ranges(calls.length, MAX_CALLS))
          pool.run(shared, names.indexOf(name), kernel, calls.slice(first, first + count));
      } else for (const call of calls) kernel(...call, 0);
    },
  };
}

/**
 * Starts a module in a memory of its own, which the workers keep for good once they have used it. It returns
 * `undefined` where a page's policy forbids WebAssembly or there is no SIMD.
 */
export function loadKernels<Functions>(base64: string): Kernels<Functions> | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: canShareMemory() });
    const module = new WebAssembly.Module(bytesFor(base64, memory));
    return kernelsOf({ module, instance: new WebAssembly.Instance(module, { env: { memory } }) }, memory);
  } catch {
    return undefined;
  }
}

/** Starts a module in another's memory. Older browsers compile a large module only in this asynchronous way. */
export async function attachKernels<Functions>(
  base64: string,
  memory: WebAssembly.Memory,
): Promise<Kernels<Functions>> {
  return kernelsOf(await WebAssembly.instantiate(bytesFor(base64, memory), { env: { memory } }), memory);
}
