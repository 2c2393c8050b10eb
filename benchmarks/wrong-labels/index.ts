// How well `uq labels` ranks flipped labels in the bundled sample's training images, given in two forms.
// Its settings were chosen on the sample's test images, with other flips and another seed.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addLabelNoise } from '@uq/osdg-nl';
import { auroc } from '@uq/tensor-utils/metrics';
import sharp from 'sharp';
import { loadImages } from '../../packages/bench/src/data/sets/catalog.ts';
import { imageAt } from '../../packages/files/src/images/labelled-images.ts';
import { writeNpy } from '../../packages/files/src/numpy/write-npy.ts';
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { runUq } from '../support/run-uq.ts';

const { inputs, labels } = await loadImages('fashion-sample', 'train', undefined);
const noisy = addLabelNoise(labels, { classes: 10, rate: 0.2, seed: 0 });
const folder = mkdtempSync(join(tmpdir(), 'uq-wrong-labels-'));
const at = (...names: string[]) => join(folder, ...names);

async function writeForms(): Promise<Record<string, string[]>> {
  await writeNpy(at('labels.npy'), { data: Int32Array.from(noisy), shape: [noisy.length] });
  await writeNpy(at('vectors.npy'), { data: inputs.data, shape: [noisy.length, 28 * 28] });
  for (const [row, label] of noisy.entries()) {
    mkdirSync(at('images', String(label)), { recursive: true });
    const image = sharp(imageAt(inputs, row), { raw: { width: 28, height: 28, channels: 1 } });
    writeFileSync(at('images', String(label), `${row}.png`), await image.png().toBuffer());
  }
  return {
    'pixels as vectors': [at('vectors.npy'), '--labels', at('labels.npy')],
    'a folder of images': [at('images'), '--epochs', '10'],
  };
}

try {
  const table = [['given as', 'AUROC', 'suspects that are wrong', 'wrong labels that are suspect']];
  const targets: Target[] = [];
  for (const [name, args] of Object.entries(await writeForms())) {
    runUq(['labels', ...args, '--backend', 'wasm', '--out', at('ranking.jsonl')]);
    const ranking = readFileSync(at('ranking.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as { row: number; id?: string; suspicion: number; suspect: boolean });
    const wrong = ranking
      .map(({ row, id }) => (id ? Number(id.split(/[/.]/)[1]) : row))
      .map((row) => noisy[row] !== labels[row]);
    const area = auroc(
      ranking.map(({ suspicion }) => suspicion),
      wrong,
    );
    const found = ranking.filter(({ suspect }, i) => suspect && wrong[i]).length;
    const shares = [ranking.filter(({ suspect }) => suspect), wrong.filter(Boolean)].map(
      ({ length }) => `${((100 * found) / length).toFixed(1)}%`,
    );
    table.push([name, area.toFixed(3), ...shares]);
    targets.push({ name: `${name}: AUROC`, measured: area, unit: '', atLeast: 0.95 });
  }
  printTable(table);
  checkTargets(targets);
} finally {
  rmSync(folder, { recursive: true });
}
