// A sheet of an .xlsx workbook, as lines with tabs, so that its header is found as a text's is.
import { readFile } from 'node:fs/promises';
import { describeValue, errorMessage } from '@uq/tensor-utils';
import { damagedFile, invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { cellText, looksNumeric } from '../table/cells.ts';
import { headingTest, listNames, nameFinder } from '../table/names.ts';
import { inBatches } from '../table/peek.ts';
import type { GridRequest } from '../table/table.ts';
import type { ZipEntry } from '../zip/list-zip.ts';
import { MAX_ROWS_ABOVE } from './header.ts';

type Rows = readonly (readonly unknown[])[];

interface Sheet {
  sheet: string;
  /** A chart has none. */
  data?: Rows;
  hidden: boolean;
}

const AS_CSV = 'Save the table as CSV.';
const ROWS_OF_A_SHEET = 2 ** 20;
const SHEET = /<(?:\w{1,20}:)?sheet\s(?:"[^"<]*"|[^"<>])*>/g;
const ADDRESS = /<(?:\w{1,20}:)?(c|row)\s[^<>]*>/g;

/** How many cells lie between A1 and a sheet's farthest value. */
function areaOf(xml: string, name: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag, kind] of xml.matchAll(ADDRESS)) {
    const address = /\sr\s*=\s*["']([^"']*)/.exec(tag)?.[1];
    if (address === undefined) continue;
    const [, letters, row] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
    if (!(Number(row) <= ROWS_OF_A_SHEET))
      throw damagedFile(name, `it has a cell at ${describeValue(address)}`);
    rows = Math.max(rows, Number(row));
    if (kind === 'row' || tag.endsWith('/>')) continue;
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    columns = Math.max(columns, column);
  }
  return rows * Math.max(columns, 1);
}

/** The library unpacks everything and fills each sheet's rectangle, so both sizes are checked before it runs. */
function checkSize(entries: readonly ZipEntry[], name: string): void {
  const parts = entries.filter((entry) => /\.(xml|rels)$/.test(entry.name));
  if (parts.reduce((sum, { size }) => sum + size, 0) > LIMITS.workbookBytes)
    throw overLimit(name, LIMITS.workbookBytes, 'bytes when unpacked', AS_CSV);
  const cells = parts.reduce((sum, entry) => sum + areaOf(entry.read().toString('latin1'), name), 0);
  if (cells > LIMITS.workbookCells)
    throw overLimit(name, LIMITS.workbookCells, 'cells, empty ones included', AS_CSV);
}

/** Whether each sheet is hidden, which the library does not tell. */
function hiddenSheets(entries: readonly ZipEntry[]): boolean[] {
  const xml = String(entries.find(({ name }) => name === 'xl/workbook.xml')?.read());
  return Array.from(xml.matchAll(SHEET), ([tag]) => /\sstate\s*=\s*["'](very)?hidden/i.test(tag));
}

/** The sheet that `--sheet` names, or else the only visible one that is a table. */
function pickSheet(sheets: readonly Sheet[], name: string, { sheet, headings, note }: GridRequest): Sheet {
  const names = sheets.map(({ sheet }) => sheet);
  if (sheet !== undefined && sheets.length > 1) {
    const found = sheets[nameFinder(names)(sheet) ?? Number(sheet) - 1];
    if (found) return found;
    throw invalidFile(name, `has no sheet ${describeValue(sheet)}. It has ${listNames(names)}.`);
  }
  const filled = sheets.filter(({ data, hidden }) => data?.length && !hidden);
  // The surest sign of a table first: a column that the user has named, then numbers, then more than one column.
  const isHeading = headingTest(headings);
  const signs: ((rows: Rows) => boolean)[] = [
    (rows) => rows.slice(0, MAX_ROWS_ABOVE).some((row) => row.some((cell) => isHeading(cellText(cell)))),
    (rows) => rows.filter((row) => row.some(looksNumeric)).length > 1,
    (rows) => rows.length > 1 && rows[0].length > 1,
  ];
  const [table, another] = signs.reduce((kept, sign) => {
    const some = kept.filter(({ data = [] }) => sign(data));
    return some.length > 0 ? some : kept;
  }, filled);
  if (!table && !sheets.some(({ hidden }) => hidden)) throw invalidFile(name, 'is empty. Export it again.');
  if (!table || another)
    throw invalidFile(name, `has the sheets ${listNames(names)}. Name the one to read with --sheet.`);
  if (sheets.length > 1 || sheet !== undefined)
    note(`${name}: the sheet ${describeValue(table.sheet)} was read.`);
  return table;
}

function fieldOf(cell: unknown): string {
  const text = cell instanceof Date ? (cell.toJSON() ?? '') : String(cell ?? '');
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""').replace(/\r\n?/g, '\n')}"` : text;
}

/** The rows of a workbook's table, under the numbers that the sheet gives them. */
export async function workbookLines(entries: readonly ZipEntry[], name: string, request: GridRequest) {
  checkSize(entries, name);
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const bytes = new Uint8Array(await readFile(entries[0].archive));
  const sheets = await readWorkbook(bytes.buffer).catch((error) => {
    const cause = errorMessage(error).slice(0, 100);
    throw invalidFile(name, `cannot be read as a workbook (${cause}). ${AS_CSV}`, error);
  });
  const hidden = hiddenSheets(entries);
  const marked = sheets.map((sheet, k) => ({ ...sheet, hidden: hidden[k] }));
  const { data = [] } = pickSheet(marked, name, request);
  return inBatches(data.length, (row) => ({ at: row + 1, text: data[row].map(fieldOf).join('\t') }));
}
