// The memory of `uq predict` on a file, and on one with ten times the rows. The target is on what it holds. What is
// resident also counts garbage, and so depends on when Node's collector runs.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { calibrate } from '@uq/conformal';
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { runUq } from '../support/run-uq.ts';
import { BLOCK_ROWS, FORMATS, labels, logits } from './formats.ts';

const BLOCKS = [100, 1000];
const PROBE = ['--import', new URL('probe.mjs', import.meta.url).href];

const folder = mkdtempSync(join(tmpdir(), 'uq-predict-memory-'));
const at = (name: string): string => join(folder, name);

function megabytes(name: string, ...flags: string[]): number {
  const stderr = runUq(
    ['predict', at('predictor.json'), at(name), '--out', at('sets.csv')],
    [...PROBE, ...flags],
  );
  return Number(stderr.trim().split('\n').at(-1));
}

try {
  writeFileSync(at('predictor.json'), JSON.stringify(calibrate({ logits, labels })));
  const sizes = BLOCKS.map((blocks) => `${(blocks * BLOCK_ROWS).toLocaleString('en')} rows`);
  const rows = [
    ['file', ...sizes.map((size) => `held, ${size}`), ...sizes.map((size) => `resident, ${size}`)],
  ];
  const targets: Target[] = [];
  for (const [name, contents] of Object.entries(FORMATS)) {
    const [small, large] = BLOCKS.map((blocks) => {
      writeFileSync(at(name), contents(blocks));
      return { held: megabytes(name, '--expose-gc'), resident: megabytes(name) };
    });
    rmSync(at(name));
    rows.push([
      name,
      ...[small.held, large.held, small.resident, large.resident].map((value) => `${value.toFixed(1)} MB`),
    ]);
    targets.push({
      name: `${name}: held for ten times the rows`,
      measured: large.held / small.held,
      unit: '×',
      atMost: 1.1,
    });
  }
  printTable(rows);
  checkTargets(targets);
} finally {
  rmSync(folder, { recursive: true });
}
