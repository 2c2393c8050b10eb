import { arrayGrid } from '../formats/array-grid.ts';
import { openDelimited } from '../formats/delimited.ts';
import { openJson } from '../formats/json.ts';
import { openNpy } from '../numpy/npy.ts';
import { openNpz } from '../numpy/npz.ts';
import type { Grid, GridRequest } from '../table/table.ts';
import { openFile } from './open-table.ts';

/** Opens a table of any format as a header and streamed rows of cells, and gives no column a role. */
export async function openGrid(path: string, request: GridRequest): Promise<Grid> {
  const file = await openFile(path, request);
  switch (file.format) {
    case 'npy':
      return arrayGrid(file.name, [await openNpy(path)]);
    case 'npz': {
      const { names, open } = openNpz(path);
      return arrayGrid(file.name, await Promise.all(names.map(open)), names);
    }
    case 'json':
      return openJson(file.pieces, file.start, file.name, request);
    default:
      return openDelimited(file.pieces, file.name, request);
  }
}
