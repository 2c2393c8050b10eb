import { type Column, type TypedGrid, textsOf, typeColumns } from '../table/columns.ts';
import { allRows } from '../table/peek.ts';
import { findDateOrder } from '../table/read-date.ts';
import { checkOptions, type TableOptions } from '../table/read-options.ts';
import type { GridRow } from '../table/table.ts';
import { type CellType, type CellValue, findType, readCell } from '../table/typed-cells.ts';
import { openGrid } from './open-grid.ts';

/** One column of a {@link Table}. */
export interface TableColumn {
  /** Its heading, or `column 3` where there is no header. */
  name: string;
  /** What every value is. A date is ISO 8601 text. A column of mixed cells, or of lists, is text. */
  type: CellType;
  /** One for each row. `null` is a gap: an empty cell or, except among text, `NA`, `NaN`, `?` and the like. */
  values: CellValue[];
}

/** A file's columns, with no guess at what they are for. */
export interface Table {
  /** The file's name, as messages give it. */
  name: string;
  /** In the file's order. */
  columns: TableColumn[];
  /** Where the user finds each row: its line or its row of a sheet, from 1, or else its place from 0. */
  positions: number[];
  /** What `positions` count. */
  unit: 'line' | 'row';
  /** What was inferred or left out, as `uq` prints it. */
  notes: string[];
}

/** A column's values in these rows, as its type if that fits all of them, and else as text. */
function readColumn(grid: TypedGrid, rows: readonly GridRow[], { name, index }: Column): TableColumn {
  const texts = textsOf(rows, { index });
  const read = (type: CellType) => {
    const order = type === 'date' ? findDateOrder(texts) : undefined;
    return { name, type, values: rows.map((row) => readCell(grid, row, { index, type }, order)) };
  };
  try {
    return read(findType(texts));
  } catch {
    return read('text');
  }
}

/** Reads a table in any format that `uq` takes, as typed columns. `-` is standard input. */
export async function readTable(path: string, options: TableOptions = {}): Promise<Table> {
  const request = checkOptions(path, options);
  const grid = typeColumns(await openGrid(path, request));
  const rows = await allRows(grid);
  const columns = grid.columns.map((column) => readColumn(grid, rows, column));
  return {
    name: grid.name,
    columns,
    positions: rows.map(({ at }) => at),
    unit: grid.unit,
    notes: request.notes,
  };
}
