import { describeColumns } from '../columns/columns.ts';
import { findRoles } from '../columns/roles.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellText } from '../table/cells.ts';
import { findColumn } from '../table/grid-cells.ts';
import { placeOf, type ReadFlags } from '../table/table.ts';
import { amongVersions } from './choose-labels.ts';
import { openGrid } from './open-grid.ts';

/** A table's texts, with their labels and ids where it has them. */
export interface Texts {
  texts: string[];
  labels?: string[];
  ids?: string[];
}

/** Reads one column of any table as text. The label and the id are found as in a table of numbers. */
export async function readTexts(
  path: string,
  flags: ReadFlags & { textColumn: string; labelled: boolean },
  note: (text: string) => void,
): Promise<Texts> {
  const grid = await openGrid(path, { ...flags, headings: [flags.textColumn, flags.labelColumn], note });
  const place = findColumn(grid, flags.textColumn, '--text-column');
  const columns = describeColumns(grid, false);
  const request = { ...flags, ignoreColumns: columns[place].name, wanted: 'features', note } as const;
  const { labels, id } = findRoles({ ...grid, valuesFrom: undefined }, columns, request);
  const lists = (flags.labelled ? labels : []).map((column) => ({
    name: grid.name,
    column,
    texts: [] as string[],
  }));
  const read: Texts = { texts: [], ids: id && [] };
  const empty: number[] = [];
  for await (const batch of grid.batches) {
    for (const { at, cells } of batch) {
      const text = cellText(cells[place]);
      if (text === '') empty.push(at);
      read.texts.push(text);
      for (const { column, texts } of lists) texts.push(cellText(cells[column.index]));
      if (id) read.ids?.push(cellText(cells[id.index]));
    }
  }
  if (empty.length === read.texts.length)
    throw invalidFile(grid.name, 'has no text in that column. Name another with --text-column.');
  if (empty.length > 0) note(`${placeOf(grid, empty[0])} has no text. Rows without any: ${empty.length}.`);
  if (flags.labelled && lists.length === 0)
    note(`${grid.name} has no column of labels. --label-column names one.`);
  return { ...read, labels: lists.length > 0 ? amongVersions(lists).texts : undefined };
}
