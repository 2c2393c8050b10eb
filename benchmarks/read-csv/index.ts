// Reading a CSV of labelled logits with `readOutputs`, checks and all, beside `pandas.read_csv` with its defaults.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPeer } from '../support/python-peer.ts';
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { requireFromBench } from '../support/require-from-bench.ts';
import { interleave, timed } from '../support/timing.ts';

// The built package, as users run it.
const { readOutputs } = requireFromBench('@uq/files') as typeof import('@uq/files');

const TABLES = [
  { rows: 100_000, classes: 100, dtype: 'float32' },
  { rows: 100_000, classes: 100, dtype: 'float64' },
  { rows: 1_000_000, classes: 10, dtype: 'float32' },
];

async function checksum(path: string): Promise<number> {
  const { data } = await readOutputs(path);
  let sum = 0;
  for (const row of 'logits' in data ? data.logits : [])
    for (const bits of new Int32Array(row.buffer, row.byteOffset, 2 * row.length)) sum ^= bits;
  return sum;
}

const pandas = await startPeer('pandas', new URL('pandas_peer.py', import.meta.url));
if (pandas) {
  const folder = mkdtempSync(join(tmpdir(), 'uq-read-csv-'));
  const path = join(folder, 'logits.csv');
  const lines = [['table', 'size', '@uq/files', pandas.version]];
  const targets: Target[] = [];
  try {
    for (const table of TABLES) {
      const name = `${table.rows.toLocaleString('en')} × ${table.classes}, ${table.dtype}`;
      await pandas.call('write', { path, ...table });
      if ((await checksum(path)) !== (await pandas.call('checksum', { path })))
        throw new Error(`${name}: the values differ from pandas'.`);
      const { ours, theirs } = await interleave(
        { ours: timed(() => readOutputs(path)), theirs: () => pandas.call<number>('seconds', { path }) },
        { rounds: 3, warmUps: 0 },
      );
      lines.push([
        name,
        `${Math.round(statSync(path).size / 1e6)} MB`,
        `${ours.toFixed(2)} s`,
        `${theirs.toFixed(2)} s`,
      ]);
      targets.push({ name: `${name}: speed against pandas`, measured: theirs / ours, unit: '×', atLeast: 1 });
    }
  } finally {
    pandas.close();
    rmSync(folder, { recursive: true });
  }
  printTable(lines);
  checkTargets(targets);
}
