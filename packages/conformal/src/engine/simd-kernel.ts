import { growMemory, type WasmMemory } from '@uq/tensor-utils';
import { C1, C2, C3, C4, C5, LOWEST, ROUNDER } from './exp2.ts';
import { HASH_MULTIPLIER, HASH_STEP, type Kernel, paddedLength } from './kernel.ts';

const START = 64;
/** How many float32 arrays assembly/layout.ts lays out. */
const ARRAYS = 10;

/** What assembly/index.ts exports. */
export interface SimdModule extends Pick<Kernel, 'scan' | 'positiveSum' | 'split' | 'rank'> {
  readonly memory: WasmMemory;
  layOut(classCount: number, float64: boolean, start: number, arrayBytes: number): void;
  splitPowers(scale: number, lowest: number, rounder: number): void;
  joinPowers(...coefficients: number[]): number;
  estimate(scale: number, offset: number, lowest: number): number;
  hash(step: number, multiplier: number): number;
}

/** A view of the module's one memory, which is valid until the next such kernel is made. */
export function simdKernel(simd: SimdModule, classCount: number, float64: boolean): Kernel {
  const length = paddedLength(classCount);
  const bytes = 4 * length;
  growMemory(simd.memory, START + ARRAYS * bytes);
  simd.layOut(classCount, float64, START, bytes);
  const { buffer } = simd.memory;
  return {
    results: new Float64Array(buffer, 0, 4),
    weights: new Float32Array(buffer, START + bytes, length).fill(0, classCount),
    order: new Int32Array(buffer, START + 2 * bytes, classCount),
    values: float64
      ? new Float64Array(buffer, START + 3 * bytes, classCount)
      : new Float32Array(buffer, START, classCount),
    scan: simd.scan,
    positiveSum: simd.positiveSum,
    split: simd.split,
    rank: simd.rank,
    exponentiate(scale) {
      simd.splitPowers(scale, LOWEST, ROUNDER);
      return simd.joinPowers(1, C1, C2, C3, C4, C5);
    },
    estimate: (scale) => simd.estimate(scale, 383, 256),
    hash: () => simd.hash(HASH_STEP, HASH_MULTIPLIER),
  };
}
