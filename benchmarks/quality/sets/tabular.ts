import { join } from 'node:path';
import type { TableRecord } from '@uq/embed/records';
import { UqError } from '@uq/tensor-utils';
import { sharedData } from '../../../test-support/optional.ts';
import { type Peer, startPeer } from '../../support/python-peer.ts';
import { cached } from './cache.ts';
import type { Labelled } from './rows.ts';

/** Each table of records, and its column of labels. The first two have no header, and their label is last. */
const LABEL_COLUMNS = {
  haberman: null,
  pima: null,
  penguins: 'species',
  titanic: 'survived',
  taxis: 'payment',
  diamonds: 'cut',
};

export type TableName = keyof typeof LABEL_COLUMNS;
export const TABLE_NAMES = Object.keys(LABEL_COLUMNS) as TableName[];

/** Undefined, and it says so, where scikit-learn or pandas is absent. */
export const startTabular = (): Promise<Peer | undefined> =>
  startPeer('scikit-learn', new URL('tabular.py', import.meta.url));

async function fromPython<Row>(
  name: string,
  method: string,
  args: Record<string, unknown>,
): Promise<Labelled<Row>> {
  const { inputs, labels } = await cached('table', [name], async () => {
    const peer = await startTabular();
    if (!peer)
      throw new UqError('DATA_MISSING', `The table ${name} needs scikit-learn and pandas. Set UQ_PYTHON.`);
    return peer.call<{ inputs: Row[]; labels: number[] }>(method, args).finally(peer.close);
  });
  return { inputs, labels: Int32Array.from(labels) };
}

/** One of scikit-learn's tables, by the name of its loader. No column is scaled. */
export async function loadTable(name: string): Promise<Labelled> {
  const { inputs, labels } = await fromPython<number[]>(name, 'load', { name });
  return { inputs: inputs.map((row) => Float32Array.from(row)), labels };
}

/** A table with its categories, gaps and dates as they are. */
export function loadRecords(name: TableName): Promise<Labelled<TableRecord>> {
  const path = join(sharedData, 'tabular', `${name}.csv`);
  return fromPython(name, 'read_records', { path, label: LABEL_COLUMNS[name] });
}
