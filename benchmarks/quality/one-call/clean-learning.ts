import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeNpy } from '@uq/files';
import { type Peer, startPeer } from '../../support/python-peer.ts';
import { flatten, type Labelled } from '../sets/rows.ts';

/** Undefined, and it says so, where cleanlab is absent. */
export const startCleanlab = (): Promise<Peer | undefined> =>
  startPeer('cleanlab', new URL('clean_learning.py', import.meta.url));

/** The classes that CleanLearning gives some held-out rows, and the seconds of its fit. */
export async function cleanLearning(
  peer: Peer,
  train: Labelled,
  heldOut: Float32Array[],
  tuned: boolean,
): Promise<{ predicted: number[]; seconds: number }> {
  const folder = mkdtempSync(join(tmpdir(), 'uq-one-call-'));
  try {
    const paths = { train: join(folder, 'train.npy'), held_out: join(folder, 'held-out.npy') };
    await writeNpy(paths.train, flatten(train.inputs));
    await writeNpy(paths.held_out, flatten(heldOut));
    return await peer.call('fit_and_predict', { ...paths, labels: [...train.labels], tuned });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
