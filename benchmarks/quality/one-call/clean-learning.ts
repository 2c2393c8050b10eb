import { type Peer, startPeer } from '../../support/python-peer.ts';
import { inFile } from '../cleanlab/peer.ts';
import { flatten, type Labelled } from '../sets/rows.ts';

/** Undefined, and it says so, where cleanlab is absent. */
export const startCleanLearning = (): Promise<Peer | undefined> =>
  startPeer('cleanlab', new URL('clean_learning.py', import.meta.url));

/** The classes that CleanLearning gives some held-out rows, and the seconds of its fit. */
export function cleanLearning(
  peer: Peer,
  train: Labelled,
  heldOut: Float32Array[],
  tuned: boolean,
): Promise<{ predicted: number[]; seconds: number }> {
  return inFile(flatten(train.inputs), (trainPath) =>
    inFile(flatten(heldOut), (held_out) =>
      peer.call('fit_and_predict', { train: trainPath, held_out, labels: [...train.labels], tuned }),
    ),
  );
}
