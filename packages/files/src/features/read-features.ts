import { invalidFile } from '../errors/invalid-file.ts';
import { amongVersions } from '../labels/choose-labels.ts';
import { isBlank } from '../labels/match-labels.ts';
import { openGrid } from '../read/open-grid.ts';
import { checkNoStrayText, readColumn, type Table, type TableColumn } from '../read/read-table.ts';
import { namesOf, typeColumns } from '../table/columns.ts';
import { COLUMN_OPTIONS, type ColumnOptions, checkOptions } from '../table/read-options.ts';
import { allRows, textsOf } from '../table/rows.ts';
import { findFeatures } from './feature-columns.ts';

/** A table whose `columns` are its features: all but the label and ids. */
export interface FeatureTable extends Table {
  /** Each row's features by name, such as `{ age: 31, port: 'Cobh', cabin: null }`. */
  records: Record<string, TableColumn['values'][number]>[];
  /** Each row's label as it is written, or `null` where it has none. Absent if no column holds labels. */
  labels?: (string | null)[];
  /** Each row's id, if a column holds them. */
  ids?: string[];
}

/** Reads a table of features of any type, gaps included, with its labels and ids set apart. */
export async function readFeatures(path: string, options: ColumnOptions = {}): Promise<FeatureTable> {
  const request = checkOptions(path, options, COLUMN_OPTIONS);
  const grid = typeColumns(await openGrid(path, { ...request, headings: [request.labelColumn] }));
  const { name, unit } = grid;
  const { labels, id, features } = findFeatures(grid, { ...request, labelled: true });
  const rows = await allRows(grid);
  for (const column of features) checkNoStrayText(grid, rows, column);
  const columns = features.map((column) => readColumn(grid, rows, column));
  if (new Set(namesOf(columns)).size < columns.length)
    throw invalidFile(
      name,
      'has two columns of one name. Rename one, or give its number to --ignore-columns.',
    );
  const lists = labels.map((column) => ({ name, column, texts: textsOf(rows, column) }));
  return {
    ...{ name, columns, positions: rows.map(({ at }) => at), unit, notes: request.notes },
    records: rows.map((_, row) => Object.fromEntries(columns.map(({ name, values }) => [name, values[row]]))),
    labels: lists[0] && amongVersions(lists).texts.map((text) => (isBlank(text) ? null : text)),
    ids: id && textsOf(rows, id),
  };
}
