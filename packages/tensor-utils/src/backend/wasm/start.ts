import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import { backend, env, setBackend } from '@tensorflow/tfjs-core';
import { attachHeap } from './heap.ts';
import { registerKernels } from './register.ts';

/** Loads the wasm engine, adds our kernels and makes it TensorFlow.js's backend. Throws if it cannot start. */
export async function startWasm(): Promise<void> {
  await import('@tensorflow/tfjs-backend-wasm');
  if (!(await env().getAsync('WASM_HAS_SIMD_SUPPORT'))) {
    throw new Error(
      'this runtime has no WebAssembly SIMD; use Node 20, Chrome 91, Firefox 89, Safari 16.4 or later',
    );
  }
  // Our kernels import unshared memory, which the engine's threaded build does not have.
  env().set('WASM_HAS_MULTITHREAD_SUPPORT', false);
  if (!(await setBackend('wasm'))) {
    throw new Error(
      'tfjs-backend-wasm-simd.wasm did not load; in a browser, serve that file of @tensorflow/tfjs-backend-wasm ' +
        'and give its folder to `setWasmPaths` first',
    );
  }
  await attachHeap(backend() as BackendWasm);
  registerKernels();
}
