import { checkChoice, growMemory, loadWasm, UqError, type WasmMemory } from '@uq/tensor-utils';
import { C1, C2, C3, C4, C5, LOWEST, ROUNDER } from './exp2.ts';
import { createJavaScriptKernel } from './javascript-kernel.ts';
import { HASH_MULTIPLIER, HASH_STEP, type Kernel, paddedLength } from './kernel.ts';
import { type WasmFunctions, wasmBase64 } from './wasm.generated.ts';

/** What runs the work on each row. Both give the same sets. */
export type Engine = 'simd' | 'javascript';

/** What assembly/index.ts exports. */
type SimdModule = WasmFunctions & { readonly memory: WasmMemory };

let wantsSimd = true;
let loaded: { simd?: SimdModule } | undefined;

/** Compiles at once, and tries only once. The module is below the 4 kB that any browser allows on its main thread. */
function simdModule(): SimdModule | undefined {
  loaded ??= { simd: loadWasm<SimdModule>(wasmBase64) };
  return loaded.simd;
}

/**
 * Chooses the engine for all later calls, and returns the one in use. The default, `'auto'`, is WebAssembly SIMD
 * where it compiles. `'javascript'` never tries it, so a Content Security Policy has nothing to report.
 */
export function useEngine(engine: Engine | 'auto'): Engine {
  if (checkChoice('engine', engine, ['auto', 'simd', 'javascript']) === 'simd' && !simdModule()) {
    throw new UqError(
      'BACKEND_UNAVAILABLE',
      `WebAssembly SIMD does not compile here. Use 'auto', or allow 'wasm-unsafe-eval' in the Content Security Policy.`,
    );
  }
  wantsSimd = engine !== 'javascript';
  return wantsSimd && simdModule() ? 'simd' : 'javascript';
}

const START = 64;
/** How many float32 arrays assembly/layout.ts lays out. */
const ARRAYS = 9;

/** A kernel of the engine in use. Use it up before the next is made: SIMD kernels are views of one memory. */
export function createKernel(classCount: number, float64: boolean): Kernel {
  const simd = wantsSimd && simdModule();
  if (!simd) return createJavaScriptKernel(classCount);
  const bytes = 4 * paddedLength(classCount);
  growMemory(simd.memory, START + ARRAYS * bytes);
  simd.layOut(classCount, Number(float64), START, bytes);
  const { buffer } = simd.memory;
  return {
    extremes: new Float64Array(buffer, 0, 2),
    weights: new Float32Array(buffer, START + bytes, classCount),
    order: new Int32Array(buffer, START + 2 * bytes, classCount),
    values: float64
      ? new Float64Array(buffer, START + 3 * bytes, classCount)
      : new Float32Array(buffer, START, classCount),
    scan: simd.scan,
    positiveSum: simd.positiveSum,
    rank: simd.rank,
    exponentiate(scale) {
      simd.splitPowers(scale, LOWEST, ROUNDER);
      return simd.joinPowers(1, C1, C2, C3, C4, C5);
    },
    estimate: (scale) => simd.estimate(scale, 383, 256),
    hash: () => simd.hash(HASH_STEP, HASH_MULTIPLIER),
  };
}
