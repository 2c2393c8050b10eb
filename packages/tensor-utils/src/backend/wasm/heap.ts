// The wasm engine's heap, joined to our SIMD kernels.
import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import type { DataType, Tensor, TensorInfo } from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { sizeOfShape } from '../../core/input/size-of-shape.ts';
import { type WasmFunctions, wasmBase64 } from '../../core/wasm/float32.generated.ts';
import { attachKernels, type Kernels } from '../../core/wasm/kernels.ts';
import { partCount, splitRange, threadCount } from '../../core/wasm/thread-count.ts';

const ADDRESS_LIMIT = 2 ** 32 - 2 ** 20;
const CACHE_LINE = 64;
/** Reading and writing a value takes about as long as this many operations of a matrix product. */
const OPERATIONS_PER_VALUE = 8;

/** What Emscripten exports from the engine's own module. */
interface EngineExports {
  memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(address: number): void;
}

/** Addresses, outputs and temporary space in the engine's memory. Any allocation may detach earlier views of it. */
class Heap {
  private readonly temporaries: number[] = [];
  private readonly companions = new WeakMap<object, number>();
  /** The exports of assembly/index.ts, where each one's arguments are described. */
  readonly simd: WasmFunctions;
  /** Shares independent calls of one of them among the threads. */
  readonly run: Kernels<WasmFunctions>['run'];

  constructor(
    readonly backend: BackendWasm,
    kernels: Kernels<WasmFunctions>,
    private readonly exports: EngineExports,
  ) {
    this.simd = kernels.functions;
    this.run = kernels.run;
    const dispose = backend.disposeData.bind(backend);
    backend.disposeData = (dataId, force) => {
      if (!dispose(dataId, force)) return false;
      exports.free(this.companions.get(dataId) ?? 0);
      this.companions.delete(dataId);
      return true;
    };
  }

  /**
   * Shares a kernel that memory limits among the threads, by ranges of `length` rows of `width` values.
   *
   * @param argumentsFor - The arguments of the call for one range.
   */
  runRows(
    name: keyof WasmFunctions,
    [length, width]: [number, number],
    argumentsFor: (first: number, count: number) => number[],
  ): void {
    const operations = OPERATIONS_PER_VALUE * width;
    if (partCount(length * operations) === 1) this.simd[name](...argumentsFor(0, length));
    else
      this.run(
        name,
        splitRange(length, operations, width === 1 ? CACHE_LINE / 4 : 1).map((range) =>
          argumentsFor(...range),
        ),
      );
  }

  /** The byte address of a tensor's values. */
  address(tensor: TensorInfo): number {
    return this.backend.getMemoryOffset(tensor.dataId);
  }

  /** A new tensor whose values are not yet set. */
  output(shape: number[], dtype: DataType = 'float32'): TensorInfo {
    const size = sizeOfShape(shape);
    return this.backend.makeOutput(shape, dtype, this.allocate(dtype === 'bool' ? size : 4 * size));
  }

  /** A new tensor of zeros, of float32 or int32. */
  zeros(shape: number[], dtype: DataType = 'float32'): TensorInfo {
    const output = this.output(shape, dtype);
    this.clear(this.address(output), sizeOfShape(shape));
    return output;
  }

  /** Sets `count` 32-bit values to zero. */
  clear(address: number, count: number): void {
    this.runRows('clear', [count, 1], (first, length) => [address + 4 * first, length]);
  }

  /** Another reference to a tensor's values, which never change. */
  share({ dataId, shape, dtype }: TensorInfo): TensorInfo {
    this.backend.incRef(dataId);
    return { dataId, shape, dtype };
  }

  /** The address of a tensor's one other copy, which `write` makes at the first call. It is freed with the values. */
  companion({ dataId, size }: Tensor, write: (to: number) => void): number {
    let address = this.companions.get(dataId);
    if (address === undefined) {
      address = this.allocate(4 * size);
      this.companions.set(dataId, address);
      write(address);
    }
    return address;
  }

  /** Room for `count` 32-bit values, until the enclosing `scoped` ends. */
  temporary(count: number): number {
    const address = this.allocate(4 * count);
    this.temporaries.push(address);
    return address;
  }

  /** Temporary room of `bytes` bytes for each thread, one after another, from the start of a cache line. */
  scratch(bytes: number): number {
    return CACHE_LINE * Math.ceil(this.temporary((threadCount() * bytes + CACHE_LINE) / 4) / CACHE_LINE);
  }

  /** Runs `work`, then frees the temporary space that it took. */
  scoped<T>(work: () => T): T {
    const before = this.temporaries.length;
    try {
      return work();
    } finally {
      while (this.temporaries.length > before) this.exports.free(this.temporaries.pop() as number);
    }
  }

  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.exports.memory.buffer, address, count);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, address, count);
  }

  /** The address of `bytes` new bytes. The engine's own allocator answers a full heap with address 0. */
  allocate(bytes: number): number {
    // The allocator's own arithmetic wraps round at 4 GB, and would hand out memory that is in use.
    const fits = this.exports.memory.buffer.byteLength + bytes < ADDRESS_LIMIT;
    const address = fits ? this.exports.malloc(bytes) >>> 0 : 0;
    if (address !== 0) return address;
    throw new UqError(
      'LIMIT_EXCEEDED',
      `The wasm engine has no room for another ${Math.ceil(bytes / 2 ** 20)} MB: its memory ends at 4 GB. ` +
        'Use smaller batches, dispose of tensors that you no longer need, or use the native backend.',
    );
  }
}

/** The heap of the engine that was started last. */
export let heap: Heap;

/** Loads our kernels into a started engine. They run on one thread unless its memory is shared. */
export async function attachHeap(backend: BackendWasm): Promise<void> {
  if (heap?.backend === backend) return;
  const exports = (backend.wasm as unknown as { asm: EngineExports }).asm;
  if (!exports.memory) {
    throw new Error(
      'it was already started with threads of its own; call `useBackend` before `tf.setBackend` or `tf.ready`',
    );
  }
  heap = new Heap(backend, await attachKernels(wasmBase64, exports.memory), exports);
  // Stock kernels do not check for a full heap, and would overwrite its start.
  Object.assign(backend.wasm, { _malloc: heap.allocate.bind(heap) });
}

/** Whether each tensor holds float32 values, and at least one of them. */
export function areFloats(...tensors: Tensor[]): boolean {
  return tensors.every((tensor) => tensor.dtype === 'float32' && tensor.size > 0);
}
