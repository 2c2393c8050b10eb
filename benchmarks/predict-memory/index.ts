// The peak resident memory of `uq predict` on a file, and on one with ten times the rows.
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

function megabytes(name: string): number {
  const stderr = runUq(['predict', at('predictor.json'), at(name), '--out', at('sets.csv')], PROBE);
  return Number(stderr.trim().split('\n').at(-1));
}

try {
  writeFileSync(at('predictor.json'), JSON.stringify(calibrate({ logits, labels })));
  const sizes = BLOCKS.map((blocks) => `${(blocks * BLOCK_ROWS).toLocaleString('en')} rows`);
  const rows = [['file', ...sizes]];
  const targets: Target[] = [];
  for (const [name, contents] of Object.entries(FORMATS)) {
    const [small, large] = BLOCKS.map((blocks) => {
      writeFileSync(at(name), contents(blocks));
      return megabytes(name);
    });
    rmSync(at(name));
    rows.push([name, ...[small, large].map((value) => `${value.toFixed(1)} MB`)]);
    targets.push({
      name: `${name}: memory for ten times the rows`,
      measured: large / small,
      unit: '×',
      atMost: 1.1,
    });
  }
  printTable(rows);
  checkTargets(targets);
} finally {
  rmSync(folder, { recursive: true });
}
