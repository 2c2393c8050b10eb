// A regression model's predictions from a file, as the lists that the library takes.
import {
  cellText,
  checkFitsInMemory,
  type Grid,
  type GridRow,
  numberReader,
  openGrid,
  placeOf,
  type ReadFlags,
} from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import { describeValue } from '@uq/tensor-utils';
import type { ColumnFlags } from '../flags/interval-options.ts';
import { ColumnFinder, type Places, type Role } from './find-columns.ts';

/** One value for each row, under the library's names. */
export type Lists = Partial<Record<Exclude<Role, 'groups'>, number[]>> & { groups?: string[] };

type Note = (text: string) => void;

/** Opens a table whose header has the columns that the flags name, or these others. */
export function openColumns(
  path: string,
  flags: ColumnFlags & ReadFlags,
  note: Note,
  others: readonly string[] = [],
): Promise<Grid> {
  const { header, encoding, sheet, targetColumn, predictionColumn, lowerColumn } = flags;
  return openGrid(path, {
    header,
    encoding,
    sheet,
    note,
    headings: [targetColumn, predictionColumn, lowerColumn, ...others],
  });
}

/** Reads a cell as a finite number. An error names its line and column. */
export function finiteReader(grid: Grid): (row: GridRow, column: number, positive?: boolean) => number {
  const read = numberReader(grid);
  return (row, column, positive = false) => {
    const value = read(row, column);
    if (Number.isFinite(value) && (!positive || value > 0)) return value;
    const place = `${placeOf(grid, row.at)}, column ${describeValue(grid.header?.[column] ?? column + 1)}`;
    throw invalidFile(
      place,
      `is ${value}. Give a finite number${positive ? ' above 0' : ''}, or remove that row.`,
    );
  };
}

/** A function that adds rows' values to `lists`, and returns them. */
export function listReader(grid: Grid, places: Places): (rows: readonly GridRow[], lists?: Lists) => Lists {
  const read = finiteReader(grid);
  return (rows, lists = {}) => {
    for (const [role, column] of Object.entries(places) as [Role, number][]) {
      if (role === 'groups') {
        lists.groups ??= [];
        for (const row of rows) lists.groups.push(cellText(row.cells[column]));
      } else {
        const list = lists[role] ?? [];
        for (const row of rows) list.push(read(row, column, role === 'spreads'));
        lists[role] = list;
      }
    }
    return lists;
  };
}

/** Reads a whole file of predictions with their targets. Quantiles are preferred, unless the flags ask for points. */
export async function readTargets(
  path: string,
  flags: ColumnFlags & ReadFlags,
  note: Note,
): Promise<{ name: string; data: Lists & { targets: number[] }; columns?: Partial<Record<Role, string>> }> {
  const grid = await openColumns(path, flags, note);
  const finder = new ColumnFinder(grid, flags);
  const { predictions, folds, lower, upper } = finder.places;
  const named = lower !== undefined || upper !== undefined;
  if (
    named ||
    (predictions === undefined && folds === undefined && finder.has('lower') && finder.has('upper'))
  ) {
    finder.need('lower');
    finder.need('upper');
  } else {
    // One quantile alone is of no use.
    delete finder.places.lower;
    finder.need('predictions');
  }
  if (folds === undefined) finder.has('spreads');
  note(finder.describe());
  const read = listReader(grid, finder.places);
  const data = { targets: [] };
  for await (const batch of grid.batches) {
    read(batch, data);
    checkFitsInMemory(grid.name, data.targets.length, Object.keys(data).length);
  }
  return { name: grid.name, data, columns: grid.header && finder.names() };
}
