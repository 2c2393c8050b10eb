// A column's cells as numbers, booleans, dates or text.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellNumber, cellText, looksNumeric, usesDecimalComma, whyNoNumber } from './cells.ts';
import { placeOfCell, type TypedGrid, textsOf } from './columns.ts';
import { type DateOrder, findDateOrder, readDate } from './read-date.ts';
import type { GridRow } from './table.ts';

/** What a column's values are. A date is ISO 8601 text. */
export type CellType = 'number' | 'boolean' | 'date' | 'text';

/** A cell's value, or `null` for a gap. */
export type CellValue = number | boolean | string | null;

/** A column as records have it. */
type Field = { index: number; name: string; type: CellType; unit?: string };
type Formats = { dateOrder?: DateOrder; decimalComma?: boolean };

const GAP = /^(|#?n[/.]?a\.?|<na>|nan|nat|null|none|missing|unknown|\\N|[?.]|[-–—]+)$/i;
/** Digits that a number would lose: the zeros before a postal code, or the end of a long id. */
const CODE = /^(0\d+|\d{16,})$/;
/** A number with a unit after it, or a currency before it. Other letters before it make a code, as in `Q3`. */
const WITH_UNIT =
  /^([A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR)?\s?([-+−]?[\d.,][\d.,'\s]{0,30}?(?:e[-+]?\d+)?)\s?([\p{L}\p{Sc}°%‰"]\D{0,11}[23]?)?$/u;
/** A column is text if this share of its distinct values have no other type, as in 0, 1, 2 and "3+". Fewer are damaged. */
const MOST_DAMAGED = 0.1;

const withoutCurrency = (text: string): string => text.replace(/\s?\p{Sc}\s?/u, '');

/** A text's unit or currency, or `''` if it is no number that has one. */
function unitOf(text: string): string {
  const [, before = '', , after = ''] = WITH_UNIT.exec(text) ?? [];
  return before + after;
}

/** A cell without its column's unit. One that has another stays as it is, and so is refused. */
function withoutUnit<Cell>(cell: Cell, unit?: string): Cell | string {
  return unit && unitOf(cellText(cell)) === unit ? cellText(cell).replace(WITH_UNIT, '$2') : cell;
}

/** A number without the marks between its thousands, unless one could be the decimal mark, as in 1,234 that is not money. */
function ungrouped(text: string, decimalComma: boolean): string {
  const bare = withoutCurrency(text);
  const [, mark, point] =
    /^[-+]?[1-9]\d{0,2}([.,' \u00a0\u202f])\d{3}(?:\1\d{3})*(?:([.,])\d+)?$/.exec(bare) ?? [];
  const unclear =
    mark === point ||
    mark === (decimalComma ? ',' : '.') ||
    (bare === text && /^[^.,]*[.,]\d{3}$/.test(text));
  return unclear ? bare : bare.replaceAll(mark, '');
}

/** Whether text stands for no value, in a column that is not text. */
export const isGap = (text: string): boolean => GAP.test(text);

/** The type of a column with these cells. */
function findType(texts: readonly string[]): CellType {
  const filled = [...new Set(texts)].filter((text) => !isGap(text));
  const areAll = (test: (text: string) => unknown) => {
    let allowed = MOST_DAMAGED * (filled.length - 1);
    return filled.every((text) => test(text) || --allowed >= 0);
  };
  if (filled.length > 0 && areAll((text) => readDate(text, 'day-first') ?? readDate(text, 'month-first')))
    return 'date';
  // Several dots make a version or an address.
  if (areAll((text) => looksNumeric(ungrouped(text, false)) && !CODE.test(text) && !/\.\d+\.\d+$/.test(text)))
    return 'number';
  return areAll((text) => /^(true|false)$/i.test(text)) ? 'boolean' : 'text';
}

/** A column's type. Text is numbers after all if each cell has one and the same unit. */
export function typeWithUnit(texts: readonly string[]): { type: CellType; unit?: string } {
  const type = findType(texts);
  const [unit, ...others] = new Set(type === 'text' ? texts.filter((text) => !isGap(text)).map(unitOf) : []);
  const bare = unit && others.length === 0 && findType(texts.map((text) => withoutUnit(text, unit)));
  return bare === 'number' ? { type: bare, unit } : { type };
}

/** A cell's value. One that is not of the type is an error that names it, and so is a date that needs an order and has none. */
function readCell(grid: TypedGrid, row: GridRow, field: Field, order?: DateOrder): CellValue {
  const { index, type, unit } = field;
  const cell = withoutUnit(row.cells[index], unit);
  const plain = type === 'number' ? cellNumber(cell, grid.decimalComma) : Number.NaN;
  if (!Number.isNaN(plain)) return plain;
  const text = cellText(cell);
  if (type === 'text') return text || null;
  if (isGap(text)) return null;
  const refusal = (why: string) => invalidFile(placeOfCell(grid, row, index), why);
  if (type === 'number') {
    const value = cellNumber(ungrouped(text, grid.decimalComma).replace(/%$/, ''), grid.decimalComma);
    if (Number.isNaN(value)) throw refusal(whyNoNumber(withoutCurrency(text), grid.decimalComma));
    return text.endsWith('%') ? value / 100 : value;
  }
  if (type === 'boolean') {
    if (/^(true|false|yes|no|[01](\.0)?)$/i.test(text)) return /^[ty1]/i.test(text);
    throw refusal(
      `is ${describeValue(text)}, in a column of true and false. Give one of them, or leave it empty.`,
    );
  }
  const date = readDate(text, order ?? 'day-first');
  if (date && (order || date === readDate(text, 'month-first'))) return date;
  const why = date ? 'whose day and month could be in either order' : 'which is no date like the others';
  throw refusal(`is ${describeValue(text)}, ${why}. Write it as 2024-03-31 is written.`);
}

/** Reads rows as records of these fields. What the grid's sample leaves open about dates and numbers, `earlier` settles. */
export function recordReader(grid: TypedGrid, fields: readonly Field[], earlier?: Formats) {
  const cellsOf = (type: CellType) =>
    fields.flatMap((field) =>
      field.type === type ? textsOf(grid.sample, field).map((text) => withoutUnit(text, field.unit)) : [],
    );
  const dateOrder = findDateOrder(cellsOf('date')) ?? earlier?.dateOrder;
  // Where every comma could stand between thousands, none is read as a decimal one, and so its cell is refused.
  const isDecimal = (text: string) => /,[^.]*$/.test(text) && !/^-?[1-9]\d{0,2}(,\d{3})+$/.test(text);
  const cells = cellsOf('number').map(withoutCurrency);
  const decimalComma =
    (grid.decimalComma || usesDecimalComma([{ cells }])) && (earlier?.decimalComma || cells.some(isDecimal));
  const settled = { ...grid, decimalComma };
  const read = (row: GridRow) =>
    Object.fromEntries(fields.map((field) => [field.name, readCell(settled, row, field, dateOrder)]));
  return { read, dateOrder, decimalComma };
}
