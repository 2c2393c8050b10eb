import { describeValue, UqError } from '@uq/tensor-utils';
import { readStored } from '../runs/read-stored.ts';
import type { Table } from './table.ts';

const FORMAT = {
  name: 'table',
  version: 1,
  remedy: 'Give a tables/<id>.json that uq bench or uq report wrote.',
};

/**
 * Reads a table that the benchmark has stored, and checks every field.
 *
 * @param path - A `tables/<id>.json` of an output folder.
 * @throws `DATA_MISSING` if there is no such file, and `INVALID_FILE` if it is not a table.
 */
export async function readTable(path: string | URL): Promise<Table> {
  if (typeof path !== 'string' && !(path instanceof URL && path.protocol === 'file:')) {
    throw new UqError(
      'INVALID_INPUT',
      `path must be a string or a file: URL, but is ${describeValue(path)}.`,
    );
  }
  const { tableSchema } = await import('./table-schema.ts');
  const table = await readStored(path, tableSchema, FORMAT);
  if (table) return table;
  throw new UqError('DATA_MISSING', `There is no file ${path}. ${FORMAT.remedy}`);
}
