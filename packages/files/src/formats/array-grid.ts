import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth } from '../errors/limits.ts';
import type { NpyReader } from '../numpy/npy.ts';
import { countValues } from '../numpy/npy-header.ts';
import { withSample } from '../table/peek.ts';
import type { Grid, GridRow } from '../table/table.ts';

const BATCH_VALUES = 2 ** 16;

const widthOf = ({ shape }: NpyReader): number => countValues(shape.slice(1));

/** Each row's values, in runs of `rows`. */
async function* listChunks(array: NpyReader, rows: number): AsyncGenerator<unknown[][]> {
  const width = widthOf(array);
  for await (const chunk of /^[US]/.test(array.type) ? array.stringChunks(rows) : array.chunks(rows)) {
    const values: unknown[] = Array.isArray(chunk) ? chunk : Array.from(chunk.data);
    yield Array.from({ length: values.length / width }, (_, i) => values.slice(i * width, (i + 1) * width));
  }
}

async function* arrayRows(arrays: readonly NpyReader[], spread: boolean): AsyncGenerator<GridRow[]> {
  const count = Math.ceil(BATCH_VALUES / arrays.reduce((sum, array) => sum + widthOf(array), 0));
  const columns = arrays.map((array) => listChunks(array, count));
  try {
    for (let first = 0; first < arrays[0].shape[0]; first += count) {
      const runs = await Promise.all(columns.map(async (runs) => (await runs.next()).value as unknown[][]));
      yield runs[0].map((values, i) => ({
        at: first + i,
        cells: spread ? values : runs.map((run) => (run[i].length === 1 ? run[i][0] : run[i])),
      }));
    }
  } finally {
    for (const runs of columns) await runs.return(undefined);
  }
}

/**
 * Arrays as a grid. Each named array that is as long as the longest is a column, whose cells are lists where it is a
 * matrix. One array with no name has its own columns.
 */
export async function arrayGrid(
  name: string,
  arrays: readonly NpyReader[],
  names?: readonly string[],
): Promise<Grid> {
  const rows = arrays.reduce((most, { shape }) => Math.max(most, shape[0] ?? 0), 0);
  const fits = arrays.map((array) => array.shape[0] === rows && widthOf(array) > 0);
  const kept = arrays.filter((_, k) => fits[k]);
  if (rows === 0 || kept.length === 0) throw invalidFile(name, 'has no rows. Export it again.');
  for (const array of kept) checkWidth(array.name, widthOf(array));
  const header = names?.filter((_, k) => fits[k]);
  const width = header?.length ?? widthOf(kept[0]);
  return { name, unit: 'row', header, width, ...(await withSample(arrayRows(kept, !header))) };
}
