import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Peer, startPeer } from '../support/python-peer.ts';
import { interleave } from '../support/timing.ts';
import type { Quality, Workload } from './workload.ts';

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

/** The batch size, and the like, with which a peer is fastest. The slow methods are tried on a tenth of the rows. */
export async function fastestUsage(peer: Peer, method: string): Promise<Record<string, number>> {
  const usages = await peer.call<Record<string, number>[]>('usages', { method });
  if (usages.length === 1) return usages[0];
  const share = method === 'lac' ? 1 : 0.1;
  const trials = usages.map(
    (usage) => async () => (await peer.call<PeerRun>('run', { method, share, ...usage })).seconds,
  );
  await trials[0]();
  const rounds = method === 'lac' ? 2 : 1;
  const seconds = Object.values(
    await interleave(Object.fromEntries(trials.entries()), { rounds, warmUps: 0 }),
  );
  return usages[seconds.indexOf(Math.min(...seconds))];
}
