import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory, LIMITS } from '../errors/limits.ts';
import { nameKey } from '../table/names.ts';
import {
  type InputTable,
  linesOf,
  placeOf,
  type ReadRequest,
  type RowLines,
  type Values,
} from '../table/table.ts';
import { fittedTo, type LabelList, readLabelLists } from './label-files.ts';

/** A whole file in memory, in proportion to its numbers: no row is an object. */
export interface LoadedRows extends Pick<ReadRequest, 'note'> {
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
  lines?: RowLines;
}

/** The most values that memory is taken for on a guess. */
const MOST_GUESSED = 2 ** 26;

/** One row of a matrix, not copied. */
export function rowOf({ data, width }: Pick<LoadedRows, 'data' | 'width'>, row: number): Values {
  return data.subarray(row * width, (row + 1) * width);
}

/** Reads all rows of a file. */
async function loadRows(table: InputTable, note: ReadRequest['note']): Promise<LoadedRows> {
  const { name, unit, width, rowCount, labelColumns } = table;
  checkFitsInMemory(name, rowCount ?? 0, width);
  // The system gives memory only as it is written to, so a guess that is too large costs nothing.
  const room =
    rowCount ?? Math.ceil(Math.min(1.2 * (table.likelyRows ?? 0), LIMITS.rows, MOST_GUESSED / width));
  let data: Values = new Float64Array(0);
  const [places, ids] = [[] as number[], [] as string[]];
  const at = (row: number) => places[row];
  const lists = labelColumns.map((column): LabelList => ({ name, unit, at, column, texts: [] }));
  for await (const batch of table.batches) {
    const filled = places.length * width;
    for (const place of batch.at) places.push(place);
    for (const id of batch.ids ?? []) ids.push(id);
    for (const [k, { texts }] of lists.entries()) for (const text of batch.labels[k]) texts.push(text);
    checkFitsInMemory(name, places.length, width);
    if (places.length * width > data.length) {
      const length = Math.max(room * width, places.length * width, Math.min(2 * filled, LIMITS.values));
      const larger =
        batch.values instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
      larger.set(data);
      data = larger;
    }
    data.set(batch.values, filled);
  }
  data = data.subarray(0, places.length * width);
  const [count, lines] = [places.length, linesOf(unit, places)];
  return { table, count, lines, width, data, at, lists, note, ids: ids.length > 0 ? ids : undefined };
}

function checkSameIds({ table, ids, at }: LoadedRows, list: LabelList): void {
  const row = list.ids?.findIndex((id, i) => ids && id !== ids[i] && nameKey(id) !== nameKey(ids[i])) ?? -1;
  if (row < 0) return;
  throw invalidFile(
    placeOf(list, list.at(row)),
    `has the id ${describeValue(list.ids?.[row])}, but ${placeOf(table, at(row))} has ${describeValue(ids?.[row])}. Put both files in the same order.`,
  );
}

/** Reads all rows of a file, and each list that may be their labels: its own columns, or those of `--labels`. */
export async function loadLabelledRows(
  path: string,
  request: Omit<ReadRequest, 'labelled'>,
  open: (path: string, request: ReadRequest) => Promise<InputTable>,
): Promise<LoadedRows> {
  const { labels, note } = request;
  if (labels === undefined) return loadRows(await open(path, { ...request, labelled: true }), note);
  const lists = await readLabelLists(labels, request);
  // The first line may be a heading, which only the number of rows will show.
  const labelNames = [...new Set(lists[0].texts.slice(lists[0].mayBeHeaded ? 1 : 0))];
  const table = await open(path, { ...request, labelled: false, labelColumn: undefined, labelNames });
  const loaded = await loadRows(table, note);
  const given = lists.map((list) => fittedTo(list, loaded.count, note));
  checkSameIds(loaded, given[0]);
  const role = 'prediction' as const;
  const own = loaded.lists.map((list) => ({ ...list, column: { ...list.column, role } }));
  return { ...loaded, lists: [...given, ...own] };
}
