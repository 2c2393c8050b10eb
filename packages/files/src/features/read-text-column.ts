import { invalidFile } from '../errors/invalid-file.ts';
import { amongVersions } from '../labels/choose-labels.ts';
import { cleanLabels } from '../labels/name-classes.ts';
import { openGrid } from '../read/open-grid.ts';
import { listedColumns, textsOf, typeColumns } from '../table/columns.ts';
import { allRows } from '../table/peek.ts';
import { COLUMN_OPTIONS, type ColumnOptions, checkOptions } from '../table/read-options.ts';
import { findRoles } from '../table/roles.ts';
import { linesOf, placeOf } from '../table/table.ts';
import { groupsOf } from './feature-columns.ts';
import type { FileInputs, InputsOptions } from './read-inputs.ts';

/** Options of {@link readTextColumn}. */
export interface TextsOptions extends ColumnOptions, Pick<InputsOptions, 'groupColumn' | 'heldOut'> {
  /** The column of texts, by name or number. */
  textColumn: string;
  /** False to look for no labels. */
  labelled?: boolean;
}

/** A table's texts. */
export interface FileTexts extends Pick<FileInputs, 'ids' | 'groups' | 'lines'> {
  /** One for each row. */
  texts: string[];
  /** Each row's class, or `''` where it has none. Absent if no column holds labels. */
  labels?: string[];
}

/** Reads one column of a table as text, with its labels and ids, as `uq embed` does. */
export async function readTextColumn(path: string, options: TextsOptions): Promise<FileTexts> {
  const known = [...COLUMN_OPTIONS, 'textColumn', 'groupColumn', 'labelled', 'heldOut'];
  const request = checkOptions(path, options, known);
  const { textColumn, labelled = true, note } = request;
  const grid = typeColumns(await openGrid(path, { ...request, headings: [textColumn, request.labelColumn] }));
  const { name } = grid;
  const [column] = listedColumns(grid, textColumn ?? '', '--text-column');
  const { labels, id } = findRoles(grid, { ...request, labelled, columns: textColumn });
  const rows = await allRows(grid);
  const texts = textsOf(rows, column);
  const empty = rows.filter((_, row) => texts[row] === '');
  if (empty.length === rows.length)
    throw invalidFile(name, 'has no text in that column. Name another with --text-column.');
  if (empty.length > 0) note(`${placeOf(grid, empty[0].at)} has no text. Rows without any: ${empty.length}.`);
  const ids = id && textsOf(rows, id);
  const [group] = listedColumns(grid, request.groupColumn, '--group-column');
  const groups = group && groupsOf(textsOf(rows, group));
  const places = rows.map(({ at }) => at);
  const lines = linesOf(grid.unit, places);
  if (labelled && labels.length === 0) note(`${name} has no column of labels. --label-column names one.`);
  if (!labelled || labels.length === 0) return { texts, ids, groups, lines };
  const truth = amongVersions(labels.map((column) => ({ name, column, texts: textsOf(rows, column) })));
  return { texts, labels: cleanLabels(truth, note, grid.classes), ids, groups, lines };
}
