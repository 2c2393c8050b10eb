// Prints the MB by which one method raises this process's peak memory, beyond its input and the sets it returns.
import type { Method } from '@uq/conformal';
import { peakBytes } from '../support/peak-memory.mjs';
import { calibrateAndPredict, createWorkload, STRONG } from './workload.ts';

function settledMemory(): NodeJS.MemoryUsage {
  if (!globalThis.gc) throw new Error('Run this with node --expose-gc.');
  globalThis.gc();
  return process.memoryUsage();
}

const workload = createWorkload(STRONG);
const before = settledMemory();
const sets = calibrateAndPredict(workload, process.argv[2] as Method);
const peak = peakBytes();
const withSets = settledMemory().heapUsed;
sets.length = 0;
const setBytes = withSets - settledMemory().heapUsed;
console.log((peak - before.rss - setBytes) / 1e6);
