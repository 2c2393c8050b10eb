// Training steps of the MoGMM-FC layer at the paper's largest size, and the memory that they add to the process.
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { runAlone } from '../support/run-alone.ts';
import type { StepReport } from './step.ts';

const table = [['backend', 'a step', 'peak of live tensors', 'added to the process', 'loss']];
const targets: Target[] = [];
for (const backend of ['wasm', 'native']) {
  const report = runAlone<StepReport | null>(new URL('step.ts', import.meta.url), backend);
  targets.push(
    { name: `${backend}: memory added`, measured: report?.addedMb, unit: ' MB', atMost: 500 },
    {
      name: `${backend}: parameters with a finite, non-zero gradient`,
      measured: report?.learning,
      unit: '',
      atLeast: 3,
    },
  );
  if (!report) continue;
  const sizes = [report.tensorMb, report.addedMb].map((size) => `${size.toFixed(0)} MB`);
  table.push([backend, `${report.seconds.toFixed(2)} s`, ...sizes, report.loss.toFixed(3)]);
}
console.log(
  'M = 2,048, C = 200, K = 8, batch 256, with Adam. One batch × C × K × M tensor would be 3,355 MB.\n',
);
printTable(table);
checkTargets(targets);
