import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Peer, startPeer } from '../support/python-peer.ts';
import { type Quality, ROWS, type Workload } from './workload.ts';

/** Batches that fit the cache are often faster than one call, so each peer gets the size that suits it. */
const BATCH_SIZES = [256, 2048, ROWS];

export type PeerRun = Quality & { seconds: number };

/** TorchCP and MAPIE, as far as they are installed. */
export async function startPeers(): Promise<Peer[]> {
  const peers = [
    await startPeer('TorchCP', new URL('torchcp_peer.py', import.meta.url)),
    await startPeer('MAPIE', new URL('mapie_peer.py', import.meta.url)),
  ];
  return peers.filter((peer) => peer !== undefined);
}

/** Gives every peer the very rows that we use. */
export async function shareWorkload(peers: readonly Peer[], workload: Workload): Promise<void> {
  if (peers.length === 0) return;
  const folder = mkdtempSync(join(tmpdir(), 'uq-speed-'));
  try {
    writeFileSync(join(folder, 'logits'), workload.logits);
    writeFileSync(join(folder, 'labels'), workload.labels);
    for (const peer of peers) await peer.call('load', { folder, calibration_rows: workload.calibrationRows });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Tries each batch size once, which also warms the peer up, and returns the fastest with its run. */
export async function fastestBatch(peer: Peer, method: string): Promise<PeerRun & { batch: number }> {
  const runs = [];
  // MAPIE's RAPS searches for its penalty again in every call, so one call is its fastest.
  const sizes = method === 'raps' && peer.version.startsWith('MAPIE') ? [ROWS] : BATCH_SIZES;
  for (const batch of sizes) runs.push({ batch, ...(await peer.call<PeerRun>('run', { method, batch })) });
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
}
