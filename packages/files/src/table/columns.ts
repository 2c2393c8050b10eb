// A grid's columns with their types. Outputs, features and regression are each found among these.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellNumber, cellText, looksNumeric, usesDecimalComma, whyNoNumber } from './cells.ts';
import { listNames, nameFinder, nameKey } from './names.ts';
import { type Grid, type GridRow, placeOf } from './table.ts';

/** A column, as the first rows show it. */
export interface Column {
  index: number;
  /** Its heading, or `column 3` where there is no header. */
  name: string;
  /** What most of its cells hold, so that a damaged number is an error and does not make its column text. */
  type: 'empty' | 'text' | 'integer' | 'float';
  /** Its cells in the first rows, with NaN where one is no number. */
  numbers: number[];
}

/** A grid whose columns have types. */
export interface TypedGrid extends Grid {
  columns: Column[];
  decimalComma: boolean;
}

/** Each column's heading, or `column 3` where there is no header. */
export function columnNames({ header, width }: Grid): readonly string[] {
  return header ?? Array.from({ length: width }, (_, k) => `column ${k + 1}`);
}

function typeOf(cells: readonly unknown[], numbers: readonly number[]): Column['type'] {
  const read = numbers.filter((value) => !Number.isNaN(value));
  const unread = cells.filter((cell, row) => Number.isNaN(numbers[row]) && cellText(cell) !== '');
  const filled = read.length + unread.length;
  if (filled === 0) return 'empty';
  if (2 * (read.length + unread.filter(looksNumeric).length) < filled) return 'text';
  return read.length > 0 && read.every(Number.isInteger) ? 'integer' : 'float';
}

/** Gives each column its type. */
export function typeColumns(grid: Grid): TypedGrid {
  if (grid.sample.length === 0) throw invalidFile(grid.name, 'has no rows. Export it again.');
  const decimalComma = usesDecimalComma(grid.sample);
  const columns = columnNames(grid).map((name, index) => {
    const cells = grid.sample.map((row) => row.cells[index]);
    const numbers = cells.map((cell) => cellNumber(cell, decimalComma));
    return { index, name, type: typeOf(cells, numbers), numbers };
  });
  return { ...grid, columns, decimalComma };
}

export const isNumeric = ({ type }: Column): boolean => type === 'integer' || type === 'float';

export const namesOf = (columns: readonly { name: string }[]): string[] => columns.map(({ name }) => name);

/** The columns that a flag lists: names, numbers from 1, and ranges such as `cat..dog`, with commas between. */
export function listedColumns(grid: TypedGrid, list: string | undefined, flag: string): Column[] {
  if (list === undefined) return [];
  const names = namesOf(grid.columns);
  const findName = nameFinder(names);
  const find = (name: string): number => {
    const place = findName(name) ?? (/^\d+$/.test(name.trim()) ? Number(name) - 1 : -1);
    if (grid.columns[place]) return place;
    throw invalidFile(
      grid.name,
      `has no column ${describeValue(name)}, which ${flag} names. It has ${listNames(names)}.`,
    );
  };
  return (findName(list) === undefined ? list.split(',') : [list]).flatMap((item) => {
    const ends = (findName(item) === undefined ? item.split('..', 2) : [item]).map(find);
    return grid.columns.slice(Math.min(...ends), Math.max(...ends) + 1);
  });
}

/** A column's cells in these rows, as text. */
export function textsOf(rows: readonly GridRow[], { index }: Pick<Column, 'index'>): string[] {
  return rows.map(({ cells }) => cellText(cells[index]));
}
/** The keys of a column's cells in the first rows, each once. */
export function sampleKeys(grid: Grid, column: Column): string[] {
  return [...new Set([...new Set(textsOf(grid.sample, column))].map(nameKey))].filter(Boolean);
}

/** A cell's place, for a message. */
export function placeOfCell(grid: Grid, { at }: GridRow, index: number): string {
  return `${placeOf(grid, at)}, column ${describeValue(grid.header?.[index] ?? index + 1)}`;
}

/** A cell's number. An infinity passes; anything else is an error that names the cell. */
export function numberAt(grid: TypedGrid, row: GridRow, index: number): number {
  const value = cellNumber(row.cells[index], grid.decimalComma);
  if (!Number.isNaN(value)) return value;
  throw invalidFile(placeOfCell(grid, row, index), whyNoNumber(row.cells[index], grid.decimalComma));
}

/** A cell's number, where an infinity is an error too. */
export function finiteAt(grid: TypedGrid, row: GridRow, { index }: Column, positive = false): number {
  const value = numberAt(grid, row, index);
  if (Number.isFinite(value) && (!positive || value > 0)) return value;
  const remedy = `Give a finite number${positive ? ' above 0' : ''}, or remove that row.`;
  throw invalidFile(placeOfCell(grid, row, index), `is ${value}. ${remedy}`);
}
