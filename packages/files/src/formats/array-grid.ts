import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth } from '../errors/limits.ts';
import type { NpyReader } from '../numpy/npy.ts';
import { withSample } from '../table/peek.ts';
import type { Grid, GridRow } from '../table/table.ts';

const BATCH_VALUES = 2 ** 16;

/** The values of some rows, as a list for each. */
async function listsOf(array: NpyReader, first: number, count: number): Promise<unknown[][]> {
  const { type, width, texts, read } = array;
  const values = /^[US]/.test(type) ? await texts(first, count) : [...(await read(first, count)).data];
  return Array.from({ length: count }, (_, row) => values.slice(row * width, (row + 1) * width));
}

async function* arrayRows(
  arrays: readonly NpyReader[],
  rows: number,
  spread: boolean,
): AsyncGenerator<GridRow[]> {
  const step = Math.ceil(BATCH_VALUES / arrays.reduce((sum, { width }) => sum + width, 0));
  for (let first = 0; first < rows; first += step) {
    const runs = await Promise.all(
      arrays.map((array) => listsOf(array, first, Math.min(step, rows - first))),
    );
    yield runs[0].map((values, i) => ({
      at: first + i,
      cells: spread ? values : runs.map((run) => (run[i].length === 1 ? run[i][0] : run[i])),
    }));
  }
}

/**
 * Arrays as a grid. Each named array that is as long as the longest is a column, whose cells are lists where it is a
 * matrix. One array with no name has its own columns.
 */
export async function arrayGrid(name: string, arrays: NpyReader[], names?: string[]): Promise<Grid> {
  const rows = arrays.reduce((most, { shape }) => Math.max(most, shape[0] ?? 0), 0);
  const kept = arrays.filter(({ shape, width }) => shape[0] === rows && width > 0);
  if (rows === 0 || kept.length === 0) throw invalidFile(name, 'has no rows. Export it again.');
  for (const array of kept) checkWidth(array.name, array.width);
  const header = names?.filter((_, k) => kept.includes(arrays[k]));
  const width = header?.length ?? kept[0].width;
  return { name, unit: 'row', header, width, ...(await withSample(arrayRows(kept, rows, !header))) };
}
