import { checkFitsInMemory } from '../errors/limits.ts';
import { cellText } from './cells.ts';
import type { Column } from './columns.ts';
import type { GridRow } from './table.ts';

/** All rows of a stream, in memory. */
export async function allRows<Row>(grid: {
  name: string;
  width?: number;
  batches: AsyncIterable<Row[]>;
}): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of grid.batches) {
    for (const row of batch) rows.push(row);
    checkFitsInMemory(grid.name, rows.length, grid.width ?? 1);
  }
  return rows;
}

/** A column's cells in these rows, as text. */
export function textsOf(rows: readonly GridRow[], { index }: Pick<Column, 'index'>): string[] {
  return rows.map(({ cells }) => cellText(cells[index]));
}
