import { csvLine } from '@uq/files/disk';
import type { Table } from '../tables/table.ts';

/** A table as CSV, with a line for each cell and no rounding. */
export function tableToCsv({ cells }: Table): string {
  const lines = cells.map(({ row, column, measured, paper, note }) => {
    const { mean, std, runs } = measured ?? {};
    return [row, column, mean, std, runs, paper, note];
  });
  return [['row', 'column', 'mean', 'std', 'runs', 'paper', 'note'], ...lines].map(csvLine).join('');
}
