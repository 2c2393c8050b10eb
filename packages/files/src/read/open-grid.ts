import { arrayGrid } from '../formats/array-grid.ts';
import { openDelimited } from '../formats/delimited.ts';
import { openJson } from '../formats/json.ts';
import type { Grid, GridRequest } from '../table/table.ts';
import { describeFile, readTreeFile, type TreeFile } from './file-tree.ts';
import { type Opened, openFile, openText } from './open-file.ts';

/** An open file as a grid. */
export async function gridOf(file: Opened, request: GridRequest): Promise<Grid> {
  if (file.format === 'delimited') return openDelimited(file, request);
  if (file.format === 'json') return openJson(file, request);
  if (file.format === 'parquet') return file.grid;
  if (file.format === 'npy') return arrayGrid(file.array.name, [file.array]);
  const { names, open } = file.arrays;
  return arrayGrid(file.name, await Promise.all(names.map(open)), names);
}

/** Opens a table of any format as a header and streamed rows of cells, and gives no column a role. */
export async function openGrid(path: string, request: GridRequest): Promise<Grid> {
  return gridOf(await openFile(path, request), request);
}

/** The same for a table within a folder. Within a zip archive, it must be text. */
export async function openTreeGrid(file: TreeFile, request: GridRequest): Promise<Grid> {
  if (typeof file.source === 'string') return openGrid(file.source, request);
  async function* bytes() {
    yield readTreeFile(file);
  }
  return gridOf(await openText(bytes(), describeFile(file), request, file.path), request);
}
