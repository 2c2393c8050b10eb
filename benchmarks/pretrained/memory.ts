// The peak resident memory of `uq embed` on a folder, and on one with ten times the images.
import { join } from 'node:path';
import { printTable, type Target } from '../support/report.ts';
import { runUq } from '../support/run-uq.ts';
import { scratchFolder, unpackPhotos } from './photos.ts';

const IMAGES = { resnet18: 100, 'vit-b-16': 32 };
const PROBE = ['--import', new URL('../predict-memory/probe.mjs', import.meta.url).href];

function megabytes(model: string, count: number): number {
  const scratch = scratchFolder();
  const flags = [
    '--model',
    model,
    '--backend',
    'native',
    '--cache',
    scratch,
    '--out',
    join(scratch, 'e.npz'),
  ];
  return Number(
    runUq(['embed', unpackPhotos(count).folder, ...flags], PROBE)
      .trim()
      .split('\n')
      .at(-1),
  );
}

/** Each run starts with an empty cache. */
export function measureMemory(): Target[] {
  const rows = [['network', 'images', 'peak', 'with ten times as many']];
  const targets = Object.entries(IMAGES).map(([model, count]) => {
    const [small, large] = [megabytes(model, count), megabytes(model, 10 * count)];
    rows.push([model, String(count), `${small.toFixed(0)} MB`, `${large.toFixed(0)} MB`]);
    return {
      name: `${model}: memory for ten times the images`,
      measured: large / small,
      atMost: 1.1,
      unit: '×',
    };
  });
  printTable(rows);
  return targets;
}
