import { setBackend } from '@tensorflow/tfjs-core';

/** Loads the wasm engine and makes it TensorFlow.js's backend. Throws if it cannot start. */
export async function startWasm(): Promise<void> {
  await import('@tensorflow/tfjs-backend-wasm');
  if (!(await setBackend('wasm'))) throw new Error('its WebAssembly module did not load');
}
