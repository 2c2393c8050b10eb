import { describeValue, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory } from '../errors/limits.ts';
import { countValues } from '../numpy/npy-header.ts';
import { nameKey } from '../table/names.ts';
import { type InputTable, placeOf, type ReadRequest, type Row } from '../table/table.ts';
import { type List, readLabelList } from './lists.ts';
import { openTable } from './open-table.ts';

/** A whole file in memory. */
export interface LoadedRows {
  table: InputTable;
  rows: Row[];
}

/** Reads all rows of a file. */
export async function loadRows(table: InputTable): Promise<LoadedRows> {
  const width = countValues(table.rowShape);
  checkFitsInMemory(table.name, table.rowCount ?? 0, width);
  const rows: Row[] = [];
  for await (const batch of table.batches) {
    for (const row of batch) rows.push(row);
    checkFitsInMemory(table.name, rows.length, width);
  }
  return { table, rows };
}

function checkSameIds({ table, rows }: LoadedRows, list: List): void {
  for (const [i, { at, id }] of list.entries.entries()) {
    const own = rows[i].id;
    if (id === undefined || own === undefined || nameKey(id) === nameKey(own)) continue;
    throw invalidFile(
      placeOf(list, at),
      `has the id ${describeValue(id)}, but ${placeOf(table, rows[i].at)} has ${describeValue(own)}. Put both files in the same order.`,
    );
  }
}

/** Reads all rows of a file, and their labels: its own, or those in `labelsPath`. */
export async function loadLabelledRows(
  path: string,
  labelsPath: string | undefined,
  request: Omit<ReadRequest, 'labelled'>,
): Promise<LoadedRows & { labels: List }> {
  const labelled = labelsPath === undefined;
  const table = await openTable(path, {
    ...request,
    labelled,
    labelColumn: labelled ? request.labelColumn : undefined,
  });
  if (labelled && !table.hasLabels) {
    throw new UqError(
      'INVALID_FILE',
      `${table.name} has no labels. Give the name or number of their column with --label-column, or a file of them with --labels.`,
    );
  }
  const loaded = await loadRows(table);
  const labels: List = labelled
    ? {
        name: table.name,
        unit: table.unit,
        entries: loaded.rows.map(({ at, label = '' }) => ({ at, text: label })),
      }
    : await readLabelList(labelsPath, loaded.rows.length, request);
  checkSameIds(loaded, labels);
  const blank = labels.entries.find(({ text }) => text === '' || text === 'NaN');
  if (blank) throw invalidFile(placeOf(labels, blank.at), 'has no label. Give one, or remove that row.');
  return { ...loaded, labels };
}
