import { setBackend } from '@tensorflow/tfjs-core';
import { checkChoice } from '../core/options.ts';
import { startWasm } from './wasm/start.ts';

/** An engine that runs tensors. */
export type BackendName = 'wasm' | 'cpu';

/** The engine in use. */
export interface BackendInfo {
  name: BackendName;
}

/** Starts an engine and makes it the one that every later tensor runs on. */
export async function useBackend(name: BackendName | 'auto' = 'auto'): Promise<BackendInfo> {
  checkChoice('backend', name, ['auto', 'wasm', 'cpu']);
  // tfjs-core's Node build has no gradients; tfjs-layers registers them.
  await import('@tensorflow/tfjs-layers');
  if (name === 'cpu') {
    await import('@tensorflow/tfjs-backend-cpu');
    await setBackend('cpu');
    return { name };
  }
  await startWasm();
  return { name: 'wasm' };
}
