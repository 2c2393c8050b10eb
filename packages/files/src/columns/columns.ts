// What each column of a grid holds.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellNumber, cellText, looksNumeric } from '../table/cells.ts';
import { listNames, nameFinder, nameKey } from '../table/names.ts';
import type { Grid } from '../table/table.ts';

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

/** The keys of a column's cells in the sample, each once. */
export function sampleKeys({ sample }: Grid, { index }: Column): string[] {
  return [...new Set([...new Set(sample.map(({ cells }) => cellText(cells[index])))].map(nameKey))].filter(
    Boolean,
  );
}

/** Whether a column holds numbers. */
export const isNumeric = ({ holds }: Column): boolean => holds === 'whole numbers' || holds === 'fractions';

/** Each sample row's sum over these columns. */
export function rowSums(columns: readonly Column[]): number[] {
  return (
    columns[0]?.numbers.map((_, row) => columns.reduce((sum, { numbers }) => sum + numbers[row], 0)) ?? []
  );
}

/** Whether most of the sample's rows sum to 1 in these columns, allowing for rounding to 8 bits. */
export function sumToOne(columns: readonly Column[]): boolean {
  const sums = rowSums(columns);
  const slack = Math.min(0.25, Math.max(0.0101, columns.length / 255));
  return columns.length > 1 && sums.filter((sum) => Math.abs(sum - 1) <= slack).length > 0.9 * sums.length;
}
