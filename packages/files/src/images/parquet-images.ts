// Images within Parquet, as Hugging Face's `datasets` stores them.
import { dirname, resolve } from 'node:path';
import { statPath } from '../disk/stat-path.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { openGrid } from '../read/open-grid.ts';
import { cellText } from '../table/cells.ts';
import { type Column, typeColumns } from '../table/columns.ts';
import type { ColumnOptions } from '../table/read-options.ts';
import { findRoles } from '../table/roles.ts';
import { type GridRequest, placeOf } from '../table/table.ts';
import type { ListedImage } from './label-table.ts';

/** The images of a Parquet file or a folder of parts, which stay in memory undecoded, and its classes in order. */
export async function readParquetImages(path: string, request: GridRequest & ColumnOptions) {
  const { labelColumn, idColumn } = request;
  const grid = typeColumns(await openGrid(path, { ...request, headings: [labelColumn] }));
  const ignoreColumns = grid.imageColumn;
  const { labels, id } = findRoles(grid, { labelColumn, idColumn, ignoreColumns, labelled: true });
  const folder = statPath(path)?.isDirectory() ? path : dirname(path);
  const label: Column | undefined = labels[0] ?? grid.columns.find(({ name }) => name === grid.classColumn);
  const images: ListedImage[] = [];
  let total = 0;
  for await (const rows of grid.batches) {
    for (const { at, cells, image: { bytes, path: name } = {} } of rows) {
      if (!bytes && !name) throw invalidFile(placeOf(grid, at), 'has no image. Remove that row.');
      total += bytes?.length ?? 0;
      if (Math.max(total, grid.fileBytes ?? 0) > LIMITS.parquetImageBytes)
        throw overLimit(grid.name, LIMITS.parquetImageBytes, 'bytes of images', 'Give some of its parts.');
      const source = bytes
        ? { archive: grid.name, size: bytes.length, read: () => bytes }
        : resolve(folder, name ?? '');
      const file = { path: (id && cellText(cells[id.index])) || name || String(at), source };
      images.push({ file, label: label && cellText(cells[label.index]) });
    }
  }
  return { images, classes: grid.classes };
}
