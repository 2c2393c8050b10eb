// The page of browser.test.ts: what an application writes to train on wasm.
import { setWasmPaths } from '@tensorflow/tfjs-backend-wasm';
import { useBackend } from '@uq/tensor-utils/backend';
import { largeStep } from './large-step.ts';
import { trainSmallNetwork } from './small-network.ts';

async function run(folder: string) {
  setWasmPaths(folder);
  try {
    await useBackend('wasm', { threads: 2 });
  } catch ({ code, message }) {
    return { code, message };
  }
  // The first large job starts the worker, which a page can do only between tasks.
  largeStep();
  await new Promise((resolve) => setTimeout(resolve, 300));
  return { isolated: crossOriginIsolated, losses: trainSmallNetwork(30), hashes: largeStep() };
}

Object.assign(globalThis, { run });
