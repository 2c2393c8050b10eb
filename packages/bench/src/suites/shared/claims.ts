import type { CellAddress, ClaimDeclaration } from '../../tables/declaration.ts';

/** Rows or columns, each as its name or as a declaration that has one. */
type Names = readonly (string | { name: string })[];

const namesOf = (list: Names): string[] => list.map((item) => (typeof item === 'string' ? item : item.name));

/** The claim that, in each of the columns, each of the `higher` rows exceeds each of the `lower` ones. */
export function rowsExceed(statement: string, higher: Names, lower: Names, columns: Names): ClaimDeclaration {
  const comparisons = namesOf(columns).flatMap((column) =>
    namesOf(higher).flatMap((a) =>
      namesOf(lower).map((b) => ({ higher: [a, column], lower: [b, column] }) as const),
    ),
  );
  return { statement, comparisons };
}

/** The claim that, in each of the rows, each of the `higher` columns exceeds each of the `lower` ones. */
export function columnsExceed(statement: string, higher: Names, lower: Names, rows: Names): ClaimDeclaration {
  const { comparisons } = rowsExceed(statement, higher, lower, rows);
  const turn = ([column, row]: CellAddress): CellAddress => [row, column];
  const turned = comparisons.map((one) => ({ higher: turn(one.higher), lower: turn(one.lower) }));
  return { statement, comparisons: turned };
}
