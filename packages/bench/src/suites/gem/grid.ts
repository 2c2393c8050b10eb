import type { CellDeclaration, ClaimDeclaration } from '../../tables/declaration.ts';
import type { Printed } from './paper.ts';

/** A column, and how it is measured in each row. Where `measure` gives nothing, that row has no such cell. */
export interface Column {
  name: string;
  measure(row: string): CellDeclaration['measure'] | undefined;
  note?(row: string): CellDeclaration['note'];
}

/** A cell for each of the paper's rows and each column, in the order of its values, and then for rows of our own. */
export function gridCells(
  printed: Printed,
  columns: readonly Column[],
  ownRows: readonly string[] = [],
): CellDeclaration[] {
  return [...Object.keys(printed), ...ownRows].flatMap((row) =>
    columns.flatMap((column, i) => {
      const measure = column.measure(row);
      return measure
        ? [{ row, column: column.name, paper: printed[row]?.[i], measure, note: column.note?.(row) }]
        : [];
    }),
  );
}

/** The claim that, in each of the columns, each of the `higher` rows exceeds each of the `lower` ones. */
export function rowClaim(
  statement: string,
  higher: readonly string[],
  lower: readonly string[],
  columns: readonly Column[],
): ClaimDeclaration {
  const comparisons = columns.flatMap(({ name }) =>
    higher.flatMap((a) => lower.map((b) => ({ higher: [a, name] as const, lower: [b, name] as const }))),
  );
  return { statement, comparisons };
}
