// The peak memory of `uq predict` on a file, and on one with ten times the rows.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { calibrate } from '@uq/conformal';
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { runUq } from '../support/run-uq.ts';
import { BLOCK_ROWS, FORMATS, labels, logits } from './formats.ts';

const BLOCKS = [100, 1000];

const folder = mkdtempSync(join(tmpdir(), 'uq-predict-memory-'));
try {
  const predictor = join(folder, 'predictor.json');
  writeFileSync(predictor, JSON.stringify(calibrate({ logits, labels })));
  const rows = [
    [
      'file',
      ...BLOCKS.map((blocks) => `${(blocks * BLOCK_ROWS).toLocaleString('en')} rows`),
      'rows a second',
    ],
  ];
  const targets: Target[] = [];
  for (const [name, contents] of Object.entries(FORMATS)) {
    const [small, large] = BLOCKS.map((blocks) => {
      writeFileSync(join(folder, name), contents(blocks));
      return runUq('predict', predictor, join(folder, name), '--out', join(folder, 'sets.csv'));
    });
    rmSync(join(folder, name));
    const speed = Math.round((BLOCKS[1] * BLOCK_ROWS) / large.seconds).toLocaleString('en');
    rows.push([name, ...[small, large].map(({ megabytes }) => `${megabytes.toFixed(0)} MB`), speed]);
    // When the collector runs moves the peak by a few percent.
    targets.push({
      name: `${name}: memory for ten times the rows`,
      measured: large.megabytes / small.megabytes,
      unit: '×',
      atMost: 1.1,
    });
  }
  printTable(rows);
  checkTargets(targets);
} finally {
  rmSync(folder, { recursive: true });
}
