import { holdsNumbers } from '../table/cells.ts';
import { cleanName, headingTest } from '../table/names.ts';
import { arePositions } from '../table/numbered-names.ts';
import type { Grid, GridRequest } from '../table/table.ts';
import { isGap } from '../table/typed-cells.ts';
import { findByPatterns, ID_NAMES, LABEL_NAMES } from '../table/usual-names.ts';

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

type Source = Pick<Grid, 'name' | 'unit'>;

/** How far down a header is looked for. */
export const MAX_ROWS_ABOVE = 30;
const MAX_LEVELS = 3;
const NO_UNIT = /^[-–—]*$/;
const MARKED_UNIT = /^(\(.+\)|\[.+\]|[%°\p{Sc}]\p{L}?)$/u;

const isDigits = (cell: string): boolean => /^\d+$/.test(cell);
const areDistinct = (names: readonly string[]): boolean =>
  !names.includes('') && new Set(names).size === names.length;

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
  return names.slice(0, Math.max(width, names.findLastIndex(Boolean) + 1));
}

/** Whether cells that stand above numbers are their names. Names may be whole numbers, as pandas writes them. */
function namesNumbers(names: readonly string[], below: readonly string[]): boolean {
  if (names.length === 0 || names.includes('')) return false;
  if (names.some((name) => holdsNumbers(name) && !isDigits(name))) return false;
  // A few classes may share a name, as ImageNet's cranes do.
  if (!names.some(isDigits)) return 2 * new Set(names).size > names.length;
  if (!areDistinct(names)) return false;
  if (!names.every(isDigits)) return true;
  if (below.every(isDigits)) return names.length > 2 && arePositions(names);
  return arePositions(names) || names.some((name) => Number(name) > 1);
}

/** Whether a row below the header gives units, such as `mm`, `(kg)` or `-`, for the `numeric` columns. */
function areUnits(cells: readonly string[], numeric: readonly number[]): boolean {
  // A word for one column alone is more likely a damaged number.
  const areWords = numeric.length > 1 && numeric.every((k) => NO_UNIT.test(cells[k]) || !isGap(cells[k]));
  const isUnit = (cell: string, k: number) =>
    NO_UNIT.test(cell) ||
    (!holdsNumbers(cell) && (MARKED_UNIT.test(cell) || (areWords && numeric.includes(k))));
  return numeric.some((k) => cells[k]) && cells.every(isUnit);
}

/** The names of a header with several levels, such as `logit_cat`. A merged cell names the columns to its right too. */
function joinLevels(levels: readonly string[][]): string[] {
  let left: string[] = [];
  return levels[0].map((_, k) => {
    const own = levels.map((level) => level[k] ?? '');
    const first = own.findIndex(Boolean);
    left = own.map((part, level) => (level < first && k > 1 ? left[level] : part));
    const parts = left.filter(Boolean);
    return findByPatterns(parts.slice(-1), [LABEL_NAMES[0], LABEL_NAMES[1], ID_NAMES[0]]) >= 0
      ? parts[parts.length - 1]
      : parts.join('_');
  });
}

/** Finds the header, if there is one, below any title. `rows` are the file's first. */
export function findHeader(rows: readonly TextRow[], source: Source, request: GridRequest): TableStart {
  const typical = rows.slice(Math.floor(rows.length / 2)).slice(-20);
  const width = commonestWidth(typical);
  const mostly = (test: (cell: string) => boolean) =>
    Array.from({ length: width }, (_, k) => k).filter(
      (k) => 2 * typical.filter(({ cells }) => test(cells[k] ?? '')).length >= typical.length,
    );
  const [numeric, filled] = [mostly(holdsNumbers), mostly((cell) => cell.trim() !== '')];
  const below = typical.flatMap(({ cells }) => numeric.map((k) => cells[k]?.trim() ?? ''));
  const isHeading = headingTest(request.headings);
  const rowNames = typical.every(({ cells }) => cells.at(-1)?.trim());
  const say = (text: string) => request.note(`${source.name}: ${text}`);
  // The first column may be an index, which needs no name.
  const above = (names: readonly string[], columns: readonly number[]) =>
    columns.filter((k) => k > filled[0] || names[k] !== '').map((k) => names[k] ?? '');
  const isHeader = (names: readonly string[]) =>
    ((findByPatterns(names, LABEL_NAMES.slice(0, 2)) >= 0 || names.some(isHeading)) &&
      2 * names.filter(Boolean).length > Math.min(width, numeric.length + 1)) ||
    namesNumbers(above(names, numeric), below);
  const isWhole = (names: readonly string[]) => areDistinct(above(names, filled)) && isHeader(names);
  // A row of data has a number in some column, and something in each.
  const isLevel = (names: readonly string[]) =>
    names.length === width &&
    names.every((name) => isDigits(name) || !holdsNumbers(name)) &&
    (!names.some(isDigits) || filled.some((k) => names[k] === ''));

  const named =
    request.header === false ? [] : rows.slice(0, MAX_ROWS_ABOVE).map((row) => namesOf(row, width));
  /** The header of several levels that begins in row `first`, as pandas writes a MultiIndex, and its last row. */
  const stacked = (first: number): [string[], number] | undefined => {
    for (let last = first + 1; last < Math.min(first + MAX_LEVELS, named.length); last++) {
      if (isWhole(named[first]) || !isLevel(named[first]) || !isLevel(named[last]) || isWhole(named[last]))
        break;
      const names = joinLevels(named.slice(first, last + 1));
      if (isWhole(names)) return [names, last];
    }
    return undefined;
  };

  for (const [i, names] of named.entries()) {
    const lacksOne = names.length === width - 1 && width > 2 && rowNames;
    // Names of groups, above the columns' own.
    if (!isWhole(names) && named[i + 1] && isLevel(named[i + 1]) && isWhole(named[i + 1])) continue;
    let [header, last] = stacked(i) ?? [lacksOne ? ['', ...names] : names, i];
    if (isHeader(header) || (rows.length === 1 && !names.some(holdsNumbers))) {
      const place = `${source.unit} ${rows[i].at}`;
      if (i > 0) say(`the header is on ${place}, and what stands above it was skipped.`);
      if (names.every(isDigits)) say(`${place} was read as the header. If it is data, give --no-header.`);
      if (lacksOne) say('the header lacks one name, so the first column was read as row names.');
      // Below several levels, pandas gives the name of the index a row of its own.
      const [index, ...others] = named[last + 1] ?? [];
      const isAlone = width > 2 && others.length === width - 1 && !others.some(Boolean);
      if (last > 0 && isAlone && !holdsNumbers(index)) {
        header = header.with(0, index);
        last++;
      }
      if (named[last + 1] && areUnits(named[last + 1], numeric))
        say(`${source.unit} ${rows[++last].at} holds units, and was skipped.`);
      return { header, from: rows[last].at + 1, width: header.length };
    }
    if (numeric.length > 0 && numeric.every((k) => holdsNumbers(rows[i].cells[k]))) break;
  }
  return withoutHeader(rows, width, source, request);
}

function withoutHeader(
  rows: readonly TextRow[],
  width: number,
  { name, unit }: Source,
  { note, header, headings = [] }: GridRequest,
): TableStart {
  // Only a title is skipped: anything wider may be a damaged header or row, and is reported as one.
  const isTitle = ({ cells: [first, ...rest] }: TextRow) =>
    first.startsWith('# ') || (width > 1 && !holdsNumbers(first) && rest.every((cell) => cell.trim() === ''));
  const first = rows.find((row) => !isTitle(row)) ?? rows[0];
  if (first !== rows[0])
    note(`${name}: the table begins on ${unit} ${first.at}, and what stands above it was skipped.`);
  // With no numbers to tell names from data, the first row is the header, unless columns are given by their places.
  const byPlace = header === false || headings.some((heading) => isDigits(heading ?? ''));
  if (byPlace || rows.some(({ cells }) => cells.some(holdsNumbers))) return { from: first.at, width };
  const names = namesOf(first, width);
  return { header: names, from: first.at + 1, width: names.length };
}
