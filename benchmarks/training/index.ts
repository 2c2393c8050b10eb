// Training speed beside PyTorch, and memory over a long run.
import { type BackendName, useBackend } from '@uq/tensor-utils/backend';
import { checkTargets } from '../support/report.ts';
import { measureMemory } from './memory.ts';
import { compareThroughput } from './throughput.ts';

const backends: BackendName[] = ['wasm'];
try {
  await useBackend('native');
  backends.unshift('native');
} catch (error) {
  console.log(`native: not measured. ${(error as Error).message}`);
}

checkTargets(await compareThroughput(backends));
checkTargets(backends.flatMap(measureMemory));
