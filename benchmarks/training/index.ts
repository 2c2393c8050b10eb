// Training speed beside PyTorch, the accuracy of bfloat16, and memory over a long run.
import { type BackendName, createRecorder, useBackend } from '@uq/tensor-utils/backend';
import { checkTargets } from '../support/report.ts';
import { measureMemory } from './memory.ts';
import { comparePrecisions } from './precision.ts';
import { compareThroughput } from './throughput.ts';

const backends: BackendName[] = ['wasm'];
try {
  await useBackend('native');
  backends.unshift('native');
} catch (error) {
  console.log(`native: not measured. ${(error as Error).message}`);
}

const hasBfloat16 =
  backends.includes('native') && createRecorder({ precision: 'bfloat16' }).precision === 'bfloat16';

checkTargets(await compareThroughput(backends, hasBfloat16));
checkTargets([await comparePrecisions(hasBfloat16)]);
checkTargets(backends.flatMap(measureMemory));
