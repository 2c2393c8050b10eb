// Trains the CNN for 2,000 steps of 16 images on the backend that is named, and prints as JSON what grew after the warm-up.
import { memory } from '@tensorflow/tfjs-core';
import { type BackendName, useBackend } from '@uq/tensor-utils/backend';
import { CNN, fitNetwork } from './networks.ts';

/** Each figure at the end of the warm-up, and its largest value afterwards. And how many steps were replayed. */
export type Growth = Record<'tensors' | 'megabytes', [start: number, peak: number]> & { replayed: number };

const WARM_UP = 200;
const tensors: number[] = [];
const megabytes: number[] = [];
let replayed = 0;

await useBackend(process.argv[2] as BackendName);
await fitNetwork(
  { ...CNN, batchSize: 16 },
  {
    steps: WARM_UP + 2000,
    onProgress(progress) {
      if (progress.step < WARM_UP) return;
      if (progress.step > WARM_UP && progress.replayed) replayed++;
      tensors.push(memory().numTensors);
      megabytes.push(process.memoryUsage.rss() / 2 ** 20);
    },
  },
);
const growth: Growth = {
  replayed,
  tensors: [tensors[0], Math.max(...tensors)],
  megabytes: [megabytes[0], Math.max(...megabytes)],
};
console.log(JSON.stringify(growth));
