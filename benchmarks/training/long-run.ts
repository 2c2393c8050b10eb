// Trains the CNN for 2,000 steps of 16 images on the backend that is named, and prints as JSON what grew after the warm-up.
import { memory } from '@tensorflow/tfjs-core';
import { type BackendName, useBackend } from '@uq/tensor-utils/backend';
import { CNN, fitNetwork } from './networks.ts';

/** Each figure at the end of the warm-up, and its largest value afterwards. */
export type Growth = Record<'tensors' | 'megabytes', [start: number, peak: number]>;

const WARM_UP = 200;
const tensors: number[] = [];
const megabytes: number[] = [];

await useBackend(process.argv[2] as BackendName);
await fitNetwork(
  { ...CNN, batchSize: 16 },
  {
    steps: WARM_UP + 2000,
    onProgress({ step }) {
      if (step < WARM_UP) return;
      tensors.push(memory().numTensors);
      megabytes.push(process.memoryUsage.rss() / 2 ** 20);
    },
  },
);
const growth: Growth = {
  tensors: [tensors[0], Math.max(...tensors)],
  megabytes: [megabytes[0], Math.max(...megabytes)],
};
console.log(JSON.stringify(growth));
