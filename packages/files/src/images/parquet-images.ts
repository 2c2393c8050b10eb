// Images within Parquet, as Hugging Face's `datasets` stores them.
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { openGrid } from '../read/open-grid.ts';
import { cellText } from '../table/cells.ts';
import { typeColumns } from '../table/columns.ts';
import { allRows } from '../table/peek.ts';
import type { ColumnOptions } from '../table/read-options.ts';
import { findRoles } from '../table/roles.ts';
import { type GridRequest, placeOf } from '../table/table.ts';

/** The images of a Parquet file or a folder of parts, which stay in memory undecoded, and its classes in order. */
export async function readParquetImages(path: string, request: GridRequest & ColumnOptions) {
  const { labelColumn, idColumn } = request;
  const grid = typeColumns(await openGrid(path, { ...request, headings: [labelColumn] }));
  if (Number(grid.fileBytes) > LIMITS.parquetImageBytes)
    throw overLimit(grid.name, LIMITS.parquetImageBytes, 'bytes of images', 'Give some of its parts.');
  const { labels, id } = findRoles(grid, { labelColumn, idColumn, ignoreColumns: grid.imageColumn });
  const labelAt = labels[0]?.index ?? grid.classNames?.findIndex(Boolean);
  const images = (await allRows(grid)).map(({ at, cells, image }) => {
    const { bytes, path } = image ?? {};
    if (!bytes) throw invalidFile(placeOf(grid, at), "has no image's bytes. Remove that row.");
    const source = { archive: grid.name, size: bytes.length, read: () => Buffer.from(bytes) };
    const file = { path: cellText(id ? cells[id.index] : path) || String(at), source };
    return { file, label: cellText(cells[labelAt]) };
  });
  return { images, classes: grid.classNames?.[labelAt], byFolder: false, tables: [] };
}
