// One training step of each kind of run in the paper profile, at full size, on TensorFlow with no arithmetic: its time
// in JavaScript, its tensors' bytes and its operations, the last two beside what the plan says.
//   pnpm exec tsx benchmarks/paper-steps/index.ts [pattern]
// UQ_STEPS_DIR keeps the stand-in data and the learnt shapes for the next call.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { useBackend } from '@uq/tensor-utils/backend';
import { prepareStandIns } from '../../packages/bench/scripts/stand-ins.ts';
import { checkTargets, printTable } from '../support/report.ts';
import { type Form, hollowBinding, type Tally } from './hollow-binding.ts';
import { kindsOfRun } from './kinds.ts';
import { type Measured, measureSteps } from './measure-steps.ts';

const DEVICE_BYTES = 24e9;
/** Enough for two batches of the largest size, from the clean half of three domains. */
const ROWS = 1000;

const folder = process.env.UQ_STEPS_DIR ?? join(tmpdir(), 'uq-paper-steps');
const shapesFile = join(folder, 'shapes.json');
const known = new Map<string, Form[]>(
  existsSync(shapesFile) ? JSON.parse(readFileSync(shapesFile, 'utf8')) : [],
);
const tally: Tally = { operations: 0, bytes: 0, peakBytes: 0 };

const { dlopen } = process;
process.dlopen = (module: { exports?: never }, file, ...flags) => {
  dlopen(module, file, ...flags);
  if (file.endsWith('tfjs_binding.node'))
    module.exports = hollowBinding(module.exports as never, tally, known) as never;
};
await useBackend('native');
const dataDir = join(folder, 'data');
await prepareStandIns(dataDir, undefined, (classes) => Math.ceil(ROWS / classes));

const results: (Measured & { name: string })[] = [];
for (const [name, job] of await kindsOfRun(dataDir)) {
  if (!new RegExp(process.argv[2] ?? '', 'i').test(name)) continue;
  for (const measured of await measureSteps(job, { dataDir, tally, deviceBytes: DEVICE_BYTES })) {
    results.push({ ...measured, name: `${name}${measured.phase}` });
    console.error(JSON.stringify(results.at(-1)));
  }
  writeFileSync(shapesFile, JSON.stringify([...known]));
}

printTable([
  ['run', 'rows at once', 'JavaScript, ms', 'GB', 'planned', 'GFLOP a row', 'planned'],
  ...results.map(({ name, rows, milliseconds, bytes, operations, planned }) => [
    name,
    rows,
    milliseconds.toFixed(0),
    ...[bytes, planned.bytes, operations, planned.operations].map((value) => (value / 1e9).toPrecision(3)),
  ]),
]);
const largest = (of: (measured: Measured) => number): number => Math.max(...results.map(of));
checkTargets([
  {
    name: 'JavaScript in a step',
    measured: largest(({ milliseconds }) => milliseconds),
    atMost: 50,
    unit: ' ms',
  },
  { name: 'memory', measured: largest(({ bytes }) => bytes / 1e9), atMost: DEVICE_BYTES / 1e9, unit: ' GB' },
  {
    name: "memory over the plan's",
    measured: largest(({ bytes, planned }) => bytes / planned.bytes),
    atMost: 1,
    unit: '×',
  },
]);
