import { invalidFile } from '../errors/invalid-file.ts';
import { holdsNumbers } from '../table/cells.ts';
import { arePositions, cleanName, findByPatterns, headingTest, LABEL_NAMES } from '../table/names.ts';
import type { GridRequest } from '../table/table.ts';

/** A record of delimited text. */
export interface TextRow {
  at: number;
  cells: string[];
}

/** Where a table begins. */
export interface TableStart {
  header?: string[];
  /** The first line that may hold data. */
  from: number;
  width: number;
}

/** How far down a header is looked for. */
export const MAX_ROWS_ABOVE = 30;

const isDigits = (cell: string): boolean => /^\d+$/.test(cell);

function commonestWidth(rows: readonly TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] >= best[1] ? next : best))[0];
}

/** A row's cells as names. `numpy.savetxt` begins its header with #, and R gives the row names no heading. */
function namesOf({ cells }: TextRow, width: number): string[] {
  const names = cells.map(cleanName);
  if (names[0] === '#' && names.length > width) names.shift();
  names[0] = names[0].replace(/^#\s*(?=.)/, '');
  return names;
}

/** Whether cells that stand above numbers are their names. Names may be whole numbers, as pandas writes them. */
function namesNumbers(names: readonly string[], below: readonly string[]): boolean {
  if (names.length === 0 || names.includes('') || new Set(names).size < names.length) return false;
  if (names.some((name) => holdsNumbers(name) && !isDigits(name))) return false;
  if (!names.every(isDigits)) return true;
  if (below.every(isDigits)) return names.length > 2 && arePositions(names);
  return arePositions(names) || names.some((name) => Number(name) > 1);
}

/** Finds the header, if there is one, below any title. `rows` are the file's first. */
export function findHeader(rows: readonly TextRow[], name: string, request: GridRequest): TableStart {
  const typical = rows.slice(Math.floor(rows.length / 2)).slice(-20);
  const width = commonestWidth(typical);
  const numeric = Array.from({ length: width }, (_, k) => k).filter(
    (k) => 2 * typical.filter(({ cells }) => holdsNumbers(cells[k])).length >= typical.length,
  );
  const below = typical.flatMap(({ cells }) => numeric.map((k) => cells[k]?.trim() ?? ''));
  const isHeading = headingTest(request.headings);
  const rowNames = typical.every(({ cells }) => cells.at(-1)?.trim());

  for (const row of request.header === false ? [] : rows.slice(0, MAX_ROWS_ABOVE)) {
    const names = namesOf(row, width);
    const filled = names.filter(Boolean).length;
    const lacksOne = names.length === width - 1 && width > 2;
    const header = lacksOne && rowNames ? ['', ...names] : names;
    const above = numeric.filter((k) => k > 0 || header[0] !== '').map((k) => header[k] ?? '');
    const hasLabel = findByPatterns(names, LABEL_NAMES.slice(0, 2)) >= 0 || names.some(isHeading);
    if (
      (hasLabel && 2 * filled > Math.min(width, numeric.length + 1)) ||
      namesNumbers(above, below) ||
      (rows.length === 1 && !names.some(holdsNumbers))
    ) {
      if (row !== rows[0])
        request.note(`${name}: the header is on line ${row.at}, and what stands above it was skipped.`);
      if (names.every(isDigits))
        request.note(`${name}: line ${row.at} was read as the header. If it is data, give --no-header.`);
      if (lacksOne && rowNames)
        request.note(`${name}: the header lacks one name, so the first column was read as row names.`);
      return { header, from: row.at + 1, width: header.length };
    }
    if (numeric.length > 0 && numeric.every((k) => holdsNumbers(row.cells[k]))) break;
  }
  return withoutHeader(rows, width, name, request);
}

function withoutHeader(
  rows: readonly TextRow[],
  width: number,
  name: string,
  { note, headings = [] }: GridRequest,
): TableStart {
  if (!headings.some(Boolean) && !rows.some(({ cells }) => cells.some(holdsNumbers))) {
    throw invalidFile(
      name,
      'holds no numbers. Give a table with one row for each example, and one column for each class.',
    );
  }
  // Only a title is skipped: anything wider may be a damaged header or row, and is reported as one.
  const isTitle = ({ cells: [first, ...rest] }: TextRow) =>
    first.startsWith('# ') || (width > 1 && !holdsNumbers(first) && rest.every((cell) => cell.trim() === ''));
  const first = rows.find((row) => !isTitle(row)) ?? rows[0];
  if (first !== rows[0])
    note(`${name}: the table begins on line ${first.at}, and what stands above it was skipped.`);
  return { from: first.at, width };
}
