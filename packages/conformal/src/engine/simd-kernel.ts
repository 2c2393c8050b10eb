import { C1, C2, C3, C4, C5, LOWEST, ROUNDER } from './exp2.ts';
import { HASH_MULTIPLIER, HASH_STEP, type Kernel, paddedLength } from './kernel.ts';
import { wasmBase64 } from './wasm.generated.ts';

const PAGE_BYTES = 65536;
const START = 64;
/** How many float32 arrays assembly/layout.ts lays out. */
const ARRAYS = 10;

/** What assembly/index.ts exports. */
export interface SimdModule extends Pick<Kernel, 'scan' | 'positiveSum' | 'split' | 'rank'> {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  layOut(classCount: number, wide: boolean, start: number, arrayBytes: number): void;
  splitPowers(scale: number, lowest: number, rounder: number): void;
  joinPowers(...coefficients: number[]): number;
  estimate(scale: number, offset: number, lowest: number): number;
  hash(step: number, multiplier: number): number;
}

/** Compiles at once: the module is below the 4 kB that any browser allows on its main thread. May throw. */
export function compileSimd(): SimdModule {
  const bytes = Uint8Array.from(atob(wasmBase64), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as SimdModule;
}

/** A view of the module's one memory, which is valid until the next such kernel is made. */
export class SimdKernel implements Kernel {
  readonly values: Float32Array | Float64Array;
  readonly weights: Float32Array;
  readonly order: Int32Array;
  readonly results: Float64Array;
  readonly scan: Kernel['scan'];
  readonly positiveSum: Kernel['positiveSum'];
  readonly split: Kernel['split'];
  readonly rank: Kernel['rank'];
  private readonly simd: SimdModule;

  constructor(simd: SimdModule, classCount: number, wide: boolean) {
    const length = paddedLength(classCount);
    const bytes = 4 * length;
    const missing = START + ARRAYS * bytes - simd.memory.buffer.byteLength;
    if (missing > 0) simd.memory.grow(Math.ceil(missing / PAGE_BYTES));
    simd.layOut(classCount, wide, START, bytes);
    const { buffer } = simd.memory;
    this.results = new Float64Array(buffer, 0, 4);
    this.weights = new Float32Array(buffer, START + bytes, length).fill(0, classCount);
    this.order = new Int32Array(buffer, START + 2 * bytes, classCount);
    this.values = wide
      ? new Float64Array(buffer, START + 3 * bytes, classCount)
      : new Float32Array(buffer, START, classCount);
    this.simd = simd;
    this.scan = simd.scan;
    this.positiveSum = simd.positiveSum;
    this.split = simd.split;
    this.rank = simd.rank;
  }

  exponentiate(scale: number): number {
    this.simd.splitPowers(scale, LOWEST, ROUNDER);
    return this.simd.joinPowers(1, C1, C2, C3, C4, C5);
  }

  estimate(scale: number): number {
    return this.simd.estimate(scale, 383, 256);
  }

  hash(): number {
    return this.simd.hash(HASH_STEP, HASH_MULTIPLIER);
  }
}
