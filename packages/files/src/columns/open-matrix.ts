import { openFile } from '../read/open-file.ts';
import { gridOf } from '../read/open-grid.ts';
import { type TypedGrid, typeColumns } from '../table/columns.ts';
import type { InputTable, ReadRequest } from '../table/table.ts';
import { arrayMatrix } from './array-matrix.ts';
import { namedArraysMatrix } from './named-arrays.ts';
import { unpackLists } from './unpack-lists.ts';

/** Opens a file for its numbers. An array is rows of them already, and a table has `columns` to choose from. */
export async function openMatrix(path: string, request: ReadRequest): Promise<InputTable | TypedGrid> {
  const opening = { ...request, headings: [request.labelColumn] };
  const file = await openFile(path, opening);
  if (file.format === 'npy') return arrayMatrix(file.array, request);
  if (file.format === 'arrays') return namedArraysMatrix(file.arrays, file.name, request);
  return typeColumns(await unpackLists(await gridOf(file, opening), request));
}
