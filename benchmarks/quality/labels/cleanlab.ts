import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readNpy, writeNpy } from '@uq/files';
import type { LabelPartition } from '@uq/osdg-nl/labels';
import type { Peer } from '../../support/python-peer.ts';
import { cached } from '../sets/cache.ts';

/** A matrix, row after row. */
export type Flat = { data: Float32Array; shape: number[] };

/** Gives `work` the path of a NumPy file that holds the matrix. */
async function inFile<Result>(matrix: Flat, work: (path: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'uq-cleanlab-'));
  try {
    await writeNpy(join(folder, 'matrix.npy'), matrix);
    return await work(join(folder, 'matrix.npy'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The probabilities of a tuned logistic regression over 5 folds. */
export function outOfFold(peer: Peer, rows: Float32Array[], labels: number[], seed: number): Promise<Flat> {
  const inputs = {
    data: new Float32Array(rows.length * rows[0].length),
    shape: [rows.length, rows[0].length],
  };
  for (const [i, row] of rows.entries()) inputs.data.set(row, i * row.length);
  return cached('out-of-fold', [peer.version, inputs.data, labels, seed], () =>
    inFile(inputs, async (path) => {
      await peer.call('out_of_fold', { path, labels, seed });
      const { data, shape } = await readNpy(path);
      return { data: data as Float32Array, shape: [...shape] };
    }),
  );
}

/** cleanlab's ranking and flags, with its defaults. */
export function cleanlabVerdicts(peer: Peer, probabilities: Flat, labels: number[]): Promise<LabelPartition> {
  return cached('cleanlab', [peer.version, probabilities.data, labels], () =>
    inFile(probabilities, (path) => peer.call<LabelPartition>('judge', { path, labels })),
  );
}
