import { arrayGrid } from '../formats/array-grid.ts';
import { openDelimited } from '../formats/delimited.ts';
import { openJson } from '../formats/json.ts';
import { openParquet } from '../formats/parquet.ts';
import { type NpyReader, openNpy } from '../numpy/npy.ts';
import type { Grid, GridRequest } from '../table/table.ts';
import { describeFile, readTreeFile, type TreeFile } from './file-tree.ts';
import { type Opened, openFile, openText } from './open-file.ts';
import { openParquetParts } from './parquet-parts.ts';

/** An open file as a grid. */
export async function gridOf(path: string, file: Opened, request: GridRequest): Promise<Grid> {
  switch (file.format) {
    case 'npy':
      return arrayGrid(file.name, [await openNpy(path)]);
    case 'arrays': {
      const arrays: NpyReader[] = [];
      for (const name of file.arrays.names) arrays.push(await file.arrays.open(name));
      return arrayGrid(file.name, arrays, file.arrays.names);
    }
    case 'parquet':
      return file.parts ? openParquetParts(path, file.parts, request) : openParquet(path, file.name, request);
    case 'json':
      return openJson(file, request);
    default:
      return openDelimited(file, request);
  }
}

/** Opens a table of any format as a header and streamed rows of cells, and gives no column a role. */
export async function openGrid(path: string, request: GridRequest): Promise<Grid> {
  return gridOf(path, await openFile(path, request), request);
}

/** The same for a table within a folder. Within a zip archive, it must be text. */
export async function openTreeGrid(file: TreeFile, request: GridRequest): Promise<Grid> {
  if (typeof file.source === 'string') return openGrid(file.source, request);
  async function* bytes() {
    yield readTreeFile(file);
  }
  return gridOf(file.path, await openText(bytes(), describeFile(file), request, file.path), request);
}
