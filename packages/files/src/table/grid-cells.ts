// Named columns of a grid, for commands that give the columns their own roles.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellNumber, usesDecimalComma, whyNoNumber } from './cells.ts';
import { listNames, nameFinder } from './names.ts';
import { type Grid, type GridRow, placeOf } from './table.ts';

/** Each column's heading, or `column 3` where there is no header. */
export function columnNames({ header, width }: Pick<Grid, 'header' | 'width'>): readonly string[] {
  return header ?? Array.from({ length: width }, (_, k) => `column ${k + 1}`);
}

/** The place of the column that `flag` gives, by name or by its number from 1. */
export function findColumn(grid: Grid, given: string, flag: string): number {
  const names = columnNames(grid);
  const place = nameFinder(names)(given) ?? (/^\d+$/.test(given.trim()) ? Number(given) - 1 : -1);
  if (place >= 0 && place < names.length) return place;
  throw invalidFile(
    grid.name,
    `has no column ${describeValue(given)}, which ${flag} names. It has ${listNames(names)}.`,
  );
}

/** Reads cells as numbers, with the grid's decimal mark. An infinity passes; anything else is an error with its place. */
export function numberReader(
  grid: Grid,
  decimalComma = usesDecimalComma(grid.sample),
): (row: GridRow, column: number) => number {
  return ({ at, cells }, column) => {
    const value = cellNumber(cells[column], decimalComma);
    if (!Number.isNaN(value)) return value;
    const name = grid.header ? describeValue(grid.header[column]) : column + 1;
    throw invalidFile(`${placeOf(grid, at)}, column ${name}`, whyNoNumber(cells[column], decimalComma));
  };
}
