import { getKernel, registerKernel, setBackend } from '@tensorflow/tfjs-core';
import { conv2dBackpropFilter } from './convolution.ts';
import { unsortedSegmentSum } from './segment-sum.ts';

const missing = { Conv2DBackpropFilter: conv2dBackpropFilter, UnsortedSegmentSum: unsortedSegmentSum };

/** Loads the wasm engine and makes it TensorFlow.js's backend. Throws if it cannot start. */
export async function startWasm(): Promise<void> {
  await import('@tensorflow/tfjs-backend-wasm');
  if (!(await setBackend('wasm'))) throw new Error('its WebAssembly module did not load');
  for (const [kernelName, kernelFunc] of Object.entries(missing)) {
    if (!getKernel(kernelName, 'wasm')) registerKernel({ kernelName, backendName: 'wasm', kernelFunc });
  }
}
