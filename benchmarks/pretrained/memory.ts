// The peak resident memory of `uq embed` on a folder, and on one with ten times the images.
import { join } from 'node:path';
import type { Target } from '../support/report.ts';
import { runUq } from '../support/run-uq.ts';
import { scratchFolder, unpackPhotos } from './photos.ts';

const PROBE = ['--import', new URL('../predict-memory/probe.mjs', import.meta.url).href];

function megabytes(count: number): number {
  const scratch = scratchFolder();
  const flags = ['--backend', 'wasm', '--cache', scratch, '--out', join(scratch, 'e.npz')];
  const stderr = runUq(['embed', unpackPhotos(count).folder, '--model', 'resnet18', ...flags], PROBE);
  return Number(stderr.trim().split('\n').at(-1));
}

/** Each run starts with an empty cache. */
export function measureMemory(): Target[] {
  const [small, large] = [megabytes(100), megabytes(1000)];
  console.log(`${small.toFixed(0)} MB for 100 images, and ${large.toFixed(0)} MB for 1,000.\n`);
  return [{ name: 'memory for ten times the images', measured: large / small, atMost: 1.1, unit: '×' }];
}
