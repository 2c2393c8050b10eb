import { cellNumber } from '../table/cells.ts';
import { type Column, type TypedGrid, textsOf, typeColumns } from '../table/columns.ts';
import { allRows } from '../table/peek.ts';
import { checkOptions, type TableOptions } from '../table/read-options.ts';
import type { GridRow } from '../table/table.ts';
import { openGrid } from './open-grid.ts';

/** One column of a {@link Table}. */
export interface TableColumn {
  /** Its heading, or `column 3` where there is no header. */
  name: string;
  /** What every value is. A date is ISO 8601 text, as written. A column of mixed cells, or of lists, is text. */
  type: 'number' | 'boolean' | 'date' | 'text';
  /** One for each row. `null` is a gap: an empty cell or, except among text, `NA`, `NaN`, `?` and the like. */
  values: (number | boolean | string | null)[];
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

const GAP = /^(|#?n\/?a|<na>|nan|nat|null|none|\?)$/i;
const DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d[\d:.]*(Z|[-+][\d:]{2,5})?)?$/;
/** Digits that a number would lose: the zeros before a postal code, or the end of a long id. */
const CODE = /^(0\d+|\d{16,})$/;

/** A column's values in these rows, as the first type that fits all of them. */
function readColumn(grid: TypedGrid, rows: readonly GridRow[], column: Column): TableColumn {
  const { name, index } = column;
  const texts = textsOf(rows, column);
  const read = (value: (text: string, row: number) => number | boolean | string) =>
    texts.map((text, row) => (GAP.test(text) ? null : value(text, row)));
  const allMatch = (pattern: RegExp) => texts.every((text) => pattern.test(text) || GAP.test(text));
  const numbers = read((text, row) =>
    CODE.test(text) ? Number.NaN : cellNumber(rows[row].cells[index], grid.decimalComma),
  );
  if (!numbers.some(Number.isNaN)) return { name, type: 'number', values: numbers };
  if (allMatch(/^(true|false)$/i)) return { name, type: 'boolean', values: read((text) => /^t/i.test(text)) };
  if (allMatch(DATE)) return { name, type: 'date', values: read((text) => text) };
  return { name, type: 'text', values: texts.map((text) => text || null) };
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
