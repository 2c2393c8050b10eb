import type { ClaimDeclaration } from '../../tables/declaration.ts';

/** Rows or columns, each as its name or as a declaration that has one. */
type Names = readonly (string | { name: string })[];

/** The claim that, in each of the columns, each of the `higher` rows exceeds each of the `lower` ones. */
export function rowsExceed(statement: string, higher: Names, lower: Names, columns: Names): ClaimDeclaration {
  const comparisons = triples(columns, higher, lower).map(([column, a, b]) => ({
    higher: [a, column] as const,
    lower: [b, column] as const,
  }));
  return { statement, comparisons };
}

/** The claim that, in each of the rows, each of the `higher` columns exceeds each of the `lower` ones. */
export function columnsExceed(statement: string, higher: Names, lower: Names, rows: Names): ClaimDeclaration {
  const comparisons = triples(rows, higher, lower).map(([row, a, b]) => ({
    higher: [row, a] as const,
    lower: [row, b] as const,
  }));
  return { statement, comparisons };
}

/** {@link rowsExceed} on average: the columns, such as held-out domains, are pooled as further pairs of runs. */
export function rowsExceedOverall(...given: Parameters<typeof rowsExceed>): ClaimDeclaration {
  const { statement, comparisons } = rowsExceed(...given);
  return {
    statement,
    comparisons: comparisons.map((one) => ({ ...one, effect: `${one.higher[0]} − ${one.lower[0]}` })),
  };
}

function triples(...lists: [Names, Names, Names]): string[][] {
  const [first, second, third] = lists.map((list) =>
    list.map((item) => (typeof item === 'string' ? item : item.name)),
  );
  return first.flatMap((a) => second.flatMap((b) => third.map((c) => [a, b, c])));
}
