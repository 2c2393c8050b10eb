/**
 * The row numbers that share a value in every column, in the order that each combination first appears.
 *
 * @internal
 */
export function groupRows(rows: number, ...columns: (ArrayLike<string | number> | undefined)[]): number[][] {
  const groups = new Map<string, number[]>();
  for (let row = 0; row < rows; row++) {
    const key = JSON.stringify(columns.map((column) => column?.[row]));
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return [...groups.values()];
}
