import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readNpy, writeNpy } from '@uq/files';
import type { LabelPartition } from '@uq/osdg-nl/labels';
import { type Peer, startPeer } from '../../support/python-peer.ts';
import { cached } from '../sets/cache.ts';
import { flatten, type Labelled } from '../sets/rows.ts';

/** A matrix, row after row. */
export type Flat = { data: Float32Array; shape: number[] };

/** cleanlab and scikit-learn, if UQ_PYTHON has them. */
export const startCleanlab = () => startPeer('cleanlab', new URL('cleanlab_peer.py', import.meta.url));

/** Gives `work` the path of a NumPy file that holds the matrix. */
export async function inFile<Result>(matrix: Flat, work: (path: string) => Promise<Result>): Promise<Result> {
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
  const inputs = flatten(rows);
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

/** A tuned logistic regression as a last layer, and each peer detector's scores of the `asked` rows. */
export function peerDetectors(
  peer: Peer,
  train: Labelled,
  asked: Float32Array[],
): Promise<{ lastLayer: { weights: number[][]; bias: number[] }; scores: Record<string, number[]> }> {
  const [inputs, labels] = [flatten([...train.inputs, ...asked]), Array.from(train.labels)];
  return cached('peer-detectors', [peer.version, inputs.data, labels], () =>
    inFile(inputs, (path) => peer.call('detect', { path, labels })),
  );
}
