// The page of browser.test.ts: what an application writes to train on wasm.
import { setWasmPaths } from '@tensorflow/tfjs-backend-wasm';
import { useBackend } from '@uq/tensor-utils/backend';
import { trainSmallNetwork } from './small-network.ts';

async function run(folder: string) {
  setWasmPaths(folder);
  try {
    await useBackend('wasm');
  } catch ({ code, message }) {
    return { code, message };
  }
  return { isolated: crossOriginIsolated, losses: trainSmallNetwork(30) };
}

Object.assign(globalThis, { run });
