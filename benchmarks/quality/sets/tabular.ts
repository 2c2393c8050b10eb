import { UqError } from '@uq/tensor-utils';
import { startPeer } from '../../support/python-peer.ts';
import { cached } from './cache.ts';
import type { Labelled } from './rows.ts';

/** One of scikit-learn's tables, by the name of its loader. No column is scaled. */
export async function loadTable(name: string): Promise<Labelled> {
  const { inputs, labels } = await cached('table', [name], async () => {
    const peer = await startPeer('scikit-learn', new URL('tabular.py', import.meta.url));
    if (!peer) throw new UqError('DATA_MISSING', `The table ${name} comes with scikit-learn. Set UQ_PYTHON.`);
    return peer.call<{ inputs: number[][]; labels: number[] }>('load', { name }).finally(peer.close);
  });
  return { inputs: inputs.map((row) => Float32Array.from(row)), labels: Int32Array.from(labels) };
}
