// A table's rows as records, such as `{ age: 31, port: 'Cobh' }`.
import { type Column, type TypedGrid, textsOf } from '../table/columns.ts';
import { listNames } from '../table/names.ts';
import { type DateOrder, findDateOrder } from '../table/read-date.ts';
import type { Note } from '../table/read-options.ts';
import { type GridRow, rowsOf, type Values } from '../table/table.ts';
import { type CellType, type CellValue, findType, readCell } from '../table/typed-cells.ts';

/** A row's values under their columns' keys. */
export type FileRecord = Record<string, CellValue>;

/** How records were read, so that new ones are read alike. */
export interface RecordLayout {
  /** Each feature's key, in order: its heading, with a number if an earlier one has the same. */
  keys: string[];
  /** The order that the dates showed, for new ones that show none. */
  dateOrder?: DateOrder;
  /** Whether numbers had a decimal comma, for new ones such as 1,234 that could have either mark. */
  decimalComma?: boolean;
}

/** A column, and what it is in a record. */
export interface Field {
  index: number;
  key: string;
  type: CellType;
}

/** A key of its own for each heading. */
export function keysOf(names: readonly string[]): string[] {
  const keys = new Set<string>();
  for (const [place, name] of names.entries()) keys.add(keys.has(name) ? `${name} (${place + 1})` : name);
  return [...keys];
}

/** The order of day and month that these rows show. */
export function dateOrderOf(rows: readonly GridRow[], fields: readonly Field[]): DateOrder | undefined {
  return findDateOrder(fields.flatMap((field) => (field.type === 'date' ? textsOf(rows, field) : [])));
}

/** Whether every comma in the grid's first numbers could as well stand between thousands. */
export function mayBeThousands(grid: TypedGrid, fields: readonly Field[]): boolean {
  const texts = fields.flatMap((field) => (field.type === 'number' ? textsOf(grid.sample, field) : []));
  return texts.every((text) => !text.includes(',') || /^-?[1-9]\d{0,2}(,\d{3})+$/.test(text));
}

/** These rows as records. */
export function toRecords(
  grid: TypedGrid,
  rows: readonly GridRow[],
  fields: readonly Field[],
  order?: DateOrder,
): FileRecord[] {
  return rows.map((row) =>
    Object.fromEntries(fields.map((field) => [field.key, readCell(grid, row, field, order)])),
  );
}

/** Rows of numbers as records. NaN is a gap. */
export function numbersAsRecords(values: Values, keys: readonly string[]): FileRecord[] {
  return rowsOf(values, keys.length).map((row) =>
    Object.fromEntries(keys.map((key, k) => [key, Number.isNaN(row[k]) ? null : row[k]])),
  );
}

/** Types each column by all of these rows, and reads them. */
export function readRecords(
  grid: TypedGrid,
  rows: readonly GridRow[],
  columns: readonly Column[],
  note: Note,
) {
  const keys = keysOf(columns.map(({ name }) => name));
  const fields = columns.map(({ index }, k) => ({
    index,
    key: keys[k],
    type: findType(textsOf(rows, { index })),
  }));
  for (const [type, plural] of Object.entries({ text: 'categories', date: 'dates' })) {
    const named = keys.filter((_, k) => fields[k].type === type);
    if (named.length > 0) note(`${grid.name}: read as ${plural}: ${listNames(named)}.`);
  }
  const dateOrder = dateOrderOf(rows, fields);
  // Read as a decimal, 1,234 would fall below 950 in its column. Without a decimal comma it is refused.
  const mixesForms = (field: Field) =>
    [/^\d{3}$/, /,/].every((form) => textsOf(rows, field).some((text) => form.test(text)));
  const decimalComma = grid.decimalComma && !(mayBeThousands(grid, fields) && fields.some(mixesForms));
  return {
    inputs: toRecords({ ...grid, decimalComma }, rows, fields, dateOrder),
    layout: { keys, dateOrder, decimalComma },
  };
}
