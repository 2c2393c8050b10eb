import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory } from '../errors/limits.ts';
import { countValues } from '../numpy/npy-header.ts';
import { nameKey } from '../table/names.ts';
import { type InputTable, placeOf, type ReadRequest, type Row } from '../table/table.ts';
import { fittedTo, type LabelList, readLabelLists } from './lists.ts';
import { openTable } from './open-table.ts';

type Values = Row['values'];

/** A whole file in memory, in proportion to its numbers: no row is an object. */
export interface LoadedRows {
  table: InputTable;
  count: number;
  width: number;
  /** `[count, width]`. */
  data: Values;
  /** A row's line, or its place in a file without lines. */
  at(row: number): number;
  /** One for each of the table's `labelColumns`. */
  lists: LabelList[];
  ids?: string[];
}

/** Values are gathered in blocks of at least this many, and joined at the end. */
const BLOCK_VALUES = 2 ** 18;

/** One row of a matrix, not copied. */
export function rowOf({ data, width }: Pick<LoadedRows, 'data' | 'width'>, row: number): Values {
  return data.subarray(row * width, (row + 1) * width);
}

/** Reads all rows of a file. */
export async function loadRows(table: InputTable): Promise<LoadedRows> {
  const { name, unit, rowCount, labelColumns } = table;
  const width = countValues(table.rowShape);
  checkFitsInMemory(name, rowCount ?? 0, width);
  const blockRows = rowCount ?? Math.ceil(BLOCK_VALUES / width);
  const allocate = (like: Values | undefined, rows: number) =>
    new (like instanceof Float32Array ? Float32Array : Float64Array)(rows * width);
  const blocks: Values[] = [];
  const places: number[] = [];
  const ids: string[] | undefined = table.hasIds ? [] : undefined;
  const texts = labelColumns.map((): string[] => []);
  // Rows of one class share one string.
  const spellings = new Map<string, string>();
  for await (const batch of table.batches) {
    checkFitsInMemory(name, places.length + batch.length, width);
    for (const { at, values, labels, id } of batch) {
      const offset = places.length % blockRows;
      if (offset === 0) blocks.push(allocate(values, blockRows));
      blocks[blocks.length - 1].set(values, offset * width);
      places.push(at);
      ids?.push(id ?? '');
      for (let k = 0; k < texts.length; k++) {
        const known = spellings.get(labels[k]);
        if (known === undefined && spellings.size < BLOCK_VALUES) spellings.set(labels[k], labels[k]);
        texts[k].push(known ?? labels[k]);
      }
    }
  }
  const count = places.length;
  const data = rowCount === count ? blocks[0] : allocate(blocks[0], count);
  for (const [i, block] of blocks.entries()) {
    if (block !== data) data.set(block.subarray(0, (count - i * blockRows) * width), i * block.length);
  }
  const at = (row: number) => places[row];
  const lists = labelColumns.map((column, k) => ({ name, unit, at, column, texts: texts[k] }));
  return { table, count, width, data, at, lists, ids };
}

function checkSameIds({ table, ids, at }: LoadedRows, list: LabelList): void {
  const row = list.ids?.findIndex((id, i) => ids && id !== ids[i] && nameKey(id) !== nameKey(ids[i])) ?? -1;
  if (row < 0) return;
  throw invalidFile(
    placeOf(list, list.at(row)),
    `has the id ${describeValue(list.ids?.[row])}, but ${placeOf(table, at(row))} has ${describeValue(ids?.[row])}. Put both files in the same order.`,
  );
}

/** Reads all rows of a file, and each list that may be their labels: its own columns, or those in `labelsPath`. */
export async function loadLabelledRows(
  path: string,
  labelsPath: string | undefined,
  request: Omit<ReadRequest, 'labelled'>,
): Promise<LoadedRows> {
  if (labelsPath === undefined) return loadRows(await openTable(path, { ...request, labelled: true }));
  const lists = await readLabelLists(labelsPath, request);
  // The first line may be a heading, which only the number of rows will show.
  const labelNames = [...new Set(lists[0].texts.slice(lists[0].mayBeHeaded ? 1 : 0))];
  const table = await openTable(path, { ...request, labelled: false, labelColumn: undefined, labelNames });
  const loaded = await loadRows(table);
  const given = lists.map((list) => fittedTo(list, loaded.count, request.note));
  checkSameIds(loaded, given[0]);
  const own = loaded.lists.map((list) => ({
    ...list,
    column: { ...list.column, role: 'prediction' as const },
  }));
  return { ...loaded, lists: [...given, ...own] };
}
