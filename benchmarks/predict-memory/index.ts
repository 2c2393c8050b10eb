// The peak memory of `uq predict` on a file, and on one with ten times the rows.
// Arguments, such as `npy npz`, keep only the files that end in one of them.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { calibrate } from '@uq/conformal';
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { runUq } from '../support/run-uq.ts';
import { BLOCK_ROWS, FORMATS, labels, logits } from './formats.ts';

/** Node's heap grows to its working size at the start, which NumPy files take more rows to bring about. */
const blocksOf = (name: string): number[] => (/\.np[yz]$/.test(name) ? [500, 5000] : [100, 1000]);
const endings = process.argv.slice(2);

const folder = mkdtempSync(join(tmpdir(), 'uq-predict-memory-'));
try {
  const predictor = join(folder, 'predictor.json');
  writeFileSync(predictor, JSON.stringify(calibrate({ logits, labels })));
  const rows = [['file', 'rows', 'peak memory', 'with ten times the rows']];
  const targets: Target[] = [];
  for (const [name, contents] of Object.entries(FORMATS)) {
    if (endings.length > 0 && !endings.some((ending) => name.endsWith(ending))) continue;
    const [small, large] = blocksOf(name).map((blocks) => {
      writeFileSync(join(folder, name), contents(blocks));
      return runUq('predict', predictor, join(folder, name), '--out', join(folder, 'sets.csv')).megabytes;
    });
    rmSync(join(folder, name));
    rows.push([
      name,
      (blocksOf(name)[0] * BLOCK_ROWS).toLocaleString('en'),
      `${small.toFixed(0)} MB`,
      `${large.toFixed(0)} MB`,
    ]);
    // When the collector runs moves the peak by a few percent.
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
