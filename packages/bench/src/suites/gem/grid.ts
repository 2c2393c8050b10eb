import type { CellDeclaration } from '../../tables/declaration.ts';
import type { Measure } from '../shared/planned.ts';
import type { PrintedTable } from './paper.ts';

/** A column, and how it is measured in each row. Where `measure` gives nothing, that row has no such cell. */
export interface Column {
  name: string;
  measure(row: string): Measure | undefined;
  note?(row: string): CellDeclaration['note'];
}

/** A cell for each of the paper's rows and each column, in the order of its values, and then for rows of our own. */
export function gridCells(
  printed: PrintedTable,
  columns: readonly Column[],
  ownRows: readonly string[] = [],
): CellDeclaration[] {
  return [...Object.keys(printed), ...ownRows].flatMap((row) =>
    columns.flatMap((column, i) => {
      const measure = column.measure(row);
      if (!measure) return [];
      return { row, column: column.name, paper: printed[row]?.[i], measure, note: column.note?.(row) };
    }),
  );
}
