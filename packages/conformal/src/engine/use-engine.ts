import { checkChoice, loadWasm, UqError } from '@uq/tensor-utils';
import { JavaScriptKernel } from './javascript-kernel.ts';
import type { Kernel } from './kernel.ts';
import { type SimdModule, simdKernel } from './simd-kernel.ts';
import { wasmBase64 } from './wasm.generated.ts';

/** What runs the work on each row. Both give the same sets. */
export type Engine = 'simd' | 'javascript';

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

/** A kernel of the engine in use. Use it up before the next is made: SIMD kernels share one memory. */
export function createKernel(classCount: number, float64: boolean): Kernel {
  const simd = wantsSimd && simdModule();
  return simd ? simdKernel(simd, classCount, float64) : new JavaScriptKernel(classCount);
}
