import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory, LIMITS } from '../errors/limits.ts';
import { countValues } from '../numpy/npy-header.ts';
import { nameKey } from '../table/names.ts';
import { type Batch, type InputTable, placeOf, type ReadRequest, type Values } from '../table/table.ts';
import { fittedTo, type LabelList, readLabelLists } from './label-files.ts';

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

/** The most values that memory is taken for on a guess. */
const MOST_GUESSED = 2 ** 26;

/** The batches' items in one list. `flat` takes ten times as long. */
function joined<T>(batches: readonly T[][]): T[] {
  const list = new Array<T>(batches.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const batch of batches) for (let i = 0; i < batch.length; i++) list[at++] = batch[i];
  return list;
}

/** One row of a matrix, not copied. */
export function rowOf({ data, width }: Pick<LoadedRows, 'data' | 'width'>, row: number): Values {
  return data.subarray(row * width, (row + 1) * width);
}

/** Reads all rows of a file. */
async function loadRows(table: InputTable): Promise<LoadedRows> {
  const { name, unit, rowCount, labelColumns } = table;
  const width = countValues(table.rowShape);
  checkFitsInMemory(name, rowCount ?? 0, width);
  // The system gives memory only as it is written to, so a guess that is too large costs nothing.
  const room =
    rowCount ?? Math.ceil(Math.min(1.2 * (table.likelyRows ?? 0), LIMITS.rows, MOST_GUESSED / width));
  let data: Values = new Float64Array(0);
  const batches: Omit<Batch, 'values'>[] = [];
  let count = 0;
  for await (const { values, ...batch } of table.batches) {
    const filled = count * width;
    count += batch.at.length;
    checkFitsInMemory(name, count, width);
    if (filled + values.length > data.length) {
      const length = Math.max(room * width, filled + values.length, Math.min(2 * filled, LIMITS.values));
      const larger = values instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
      larger.set(data);
      data = larger;
    }
    data.set(values, filled);
    batches.push(batch);
  }
  const [places, ids] = [joined(batches.map(({ at }) => at)), joined(batches.map(({ ids }) => ids ?? []))];
  const texts = labelColumns.map((_, k) => joined(batches.map(({ labels }) => labels[k])));
  const at = (row: number) => places[row];
  const lists = labelColumns.map((column, k) => ({ name, unit, at, column, texts: texts[k] }));
  return {
    table,
    count,
    width,
    data: data.subarray(0, count * width),
    at,
    lists,
    ids: ids.length > 0 ? ids : undefined,
  };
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
  if (request.labels === undefined) return loadRows(await open(path, { ...request, labelled: true }));
  const lists = await readLabelLists(request.labels, request);
  // The first line may be a heading, which only the number of rows will show.
  const labelNames = [...new Set(lists[0].texts.slice(lists[0].mayBeHeaded ? 1 : 0))];
  const table = await open(path, { ...request, labelled: false, labelColumn: undefined, labelNames });
  const loaded = await loadRows(table);
  const given = lists.map((list) => fittedTo(list, loaded.count, request.note));
  checkSameIds(loaded, given[0]);
  const own = loaded.lists.map((list) => ({
    ...list,
    column: { ...list.column, role: 'prediction' as const },
  }));
  return { ...loaded, lists: [...given, ...own] };
}
