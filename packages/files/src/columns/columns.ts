// What each column of a grid holds, and which are the label and the id.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellNumber, cellText, looksNumeric } from '../table/cells.ts';
import { findByPatterns, ID_NAMES, LABEL_NAMES, listNames, nameFinder, nameKey } from '../table/names.ts';
import type { Grid, ReadRequest } from '../table/table.ts';

/** A column, as its first rows show it. */
export interface Column {
  index: number;
  /** Its heading, or `column 3` where there is no header. */
  name: string;
  holds: 'nothing' | 'text' | 'whole numbers' | 'fractions';
  /** Its cells in the sample, with NaN where one is no number. */
  numbers: number[];
}

/** Describes each column from the grid's sample. */
export function describeColumns({ header, width, sample }: Grid, decimalComma: boolean): Column[] {
  return Array.from({ length: width }, (_, index) => {
    const numbers = sample.map(({ cells }) => cellNumber(cells[index], decimalComma));
    const unread = sample
      .filter((_, row) => Number.isNaN(numbers[row]))
      .map(({ cells }) => cellText(cells[index]))
      .filter(Boolean);
    const read = numbers.filter((value) => !Number.isNaN(value));
    const numeric = read.length + unread.filter(looksNumeric).length;
    const whole = read.length > 0 && read.every(Number.isInteger);
    const kind = whole ? 'whole numbers' : 'fractions';
    const holds =
      read.length + unread.length === 0
        ? 'nothing'
        : 2 * numeric < read.length + unread.length
          ? 'text'
          : kind;
    return { index, name: header ? header[index] : `column ${index + 1}`, holds, numbers };
  });
}

/** The columns that a flag lists: names, numbers from 1, and ranges such as `cat..dog`, with commas between. */
export function listedColumns(
  list: string,
  flag: string,
  columns: readonly Column[],
  file: string,
): Column[] {
  const names = columns.map(({ name }) => name);
  const findName = nameFinder(names);
  const find = (name: string): number => {
    const place = findName(name) ?? (/^\d+$/.test(name.trim()) ? Number(name) - 1 : -1);
    if (columns[place]) return place;
    throw invalidFile(
      file,
      `has no column ${describeValue(name)}, which ${flag} names. It has ${listNames(names)}.`,
    );
  };
  return (findName(list) === undefined ? list.split(',') : [list]).flatMap((item) => {
    const ends = (findName(item) === undefined ? item.split('..', 2) : [item]).map(find);
    return columns.slice(Math.min(...ends), Math.max(...ends) + 1);
  });
}

/** The columns that are not values, and those that may be. */
export interface Roles {
  label?: Column;
  id?: Column;
  rest: Column[];
}

/** Finds the label and the id. Neither is ever left among the columns that may be values. */
export function findRoles(grid: Grid, columns: readonly Column[], request: ReadRequest): Roles {
  const own = columns.slice(0, grid.valuesFrom);
  const listed = (list: string | undefined, flag: string) =>
    list === undefined ? [] : listedColumns(list, flag, own, grid.name);
  const ignored = new Set(listed(request.ignoreColumns, '--ignore-columns'));
  const chosen = new Set(grid.valuesFrom === undefined ? listed(request.columns, '--columns') : []);
  const classKeys = new Set(request.classes?.map(nameKey));
  const open = own.filter((column) => grid.header && !ignored.has(column) && !chosen.has(column));
  const byName = (patterns: readonly RegExp[], among: Column[]) =>
    among[
      findByPatterns(
        among.map(({ name }) => name),
        patterns,
      )
    ];
  // A class may be called "file" or "target", but then its column holds fractions.
  const plain = new Set(
    open.filter(
      ({ holds, name }) => holds !== 'fractions' && (holds === 'text' || !classKeys.has(nameKey(name))),
    ),
  );

  const [label = byName(LABEL_NAMES.slice(0, 1), open) ?? byName(LABEL_NAMES, [...plain])] = listed(
    request.labelColumn,
    '--label-column',
  );
  if (
    label &&
    request.labelled &&
    open.some((other) => other !== label && nameKey(other.name) === nameKey(label.name))
  ) {
    throw invalidFile(grid.name, `has two columns named ${describeValue(label.name)}. Rename or remove one.`);
  }
  const isId = (column: Column) =>
    column !== label &&
    (plain.has(column)
      ? findByPatterns([column.name], ID_NAMES) >= 0
      : nameKey(column.name) === 'id' && !classKeys.has('id'));
  const ids = open.filter(isId);
  const [
    id = byName(
      ID_NAMES,
      ids.filter(({ holds }) => holds !== 'nothing'),
    ),
  ] = listed(request.idColumn, '--id-column');
  const taken = new Set([label, id, ...ids, ...ignored]);
  return { label, id, rest: columns.filter((column) => !taken.has(column)) };
}
