import { checkChoice, UqError } from '@uq/tensor-utils';
import { JavaScriptKernel } from './javascript-kernel.ts';
import type { Kernel } from './kernel.ts';
import { compileSimd, SimdKernel, type SimdModule } from './simd-kernel.ts';

/** What runs the work on each row. Both give the same sets. */
export type Engine = 'simd' | 'javascript';

let wantsSimd = true;
let compiled: { simd?: SimdModule; failure?: unknown } | undefined;

function simdModule(): SimdModule | undefined {
  try {
    compiled ??= { simd: compileSimd() };
  } catch (failure) {
    compiled = { failure };
  }
  return compiled.simd;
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
      { cause: compiled?.failure },
    );
  }
  wantsSimd = engine !== 'javascript';
  return wantsSimd && simdModule() ? 'simd' : 'javascript';
}

/** A kernel of the engine in use. Use it up before the next is made: SIMD kernels share one memory. */
export function createKernel(classCount: number, wide: boolean): Kernel {
  const simd = wantsSimd && simdModule();
  return simd ? new SimdKernel(simd, classCount, wide) : new JavaScriptKernel(classCount);
}
