// A table's rows as records, such as `{ age: 31, port: 'Cobh' }`.
import { type Column, type TypedGrid, textsOf } from '../table/columns.ts';
import { listNames } from '../table/names.ts';
import type { DateOrder } from '../table/read-date.ts';
import type { Note } from '../table/read-options.ts';
import type { GridRow } from '../table/table.ts';
import { type CellValue, recordReader, typeWithUnit } from '../table/typed-cells.ts';

/** A row's values under their columns' keys. */
export type FileRecord = Record<string, CellValue>;

/** How records were read, so that new ones are read alike. */
export interface RecordLayout {
  /** Each feature's key, in order: its heading, with its place if an earlier one has the same. */
  keys: string[];
  /** The order that the dates showed, for new ones that show none. */
  dateOrder?: DateOrder;
  /** Whether numbers had a decimal comma, for new ones such as 1,234 that could have either mark. */
  decimalComma?: boolean;
  /** By key, the unit that all of a column's numbers had, such as `mm`. New ones may have it or none. */
  units?: Record<string, string>;
}

/** Types each column by all of these rows, and reads them. */
export function readRecords(grid: TypedGrid, rows: GridRow[], columns: readonly Column[], note: Note) {
  const keys = new Set<string>();
  const fields = columns.map(({ index, name: heading }) => {
    const name = keys.has(heading) ? `${heading} (${index + 1})` : heading;
    keys.add(name);
    return { index, name, ...typeWithUnit(textsOf(rows, { index })) };
  });
  const texts = fields.flatMap(({ name, type }) => (type === 'text' ? [name] : []));
  if (texts.length > 0) note(`${grid.name}: read as categories: ${listNames(texts)}.`);
  const { read, ...settled } = recordReader({ ...grid, sample: rows }, fields);
  const units = Object.fromEntries(fields.flatMap(({ name, unit }) => (unit ? [[name, unit]] : [])));
  return { records: rows.map(read), layout: { keys: [...keys], ...settled, units } };
}
