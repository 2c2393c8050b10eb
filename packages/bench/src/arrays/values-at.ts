/** The values at these rows, in the order given. */
export function valuesAt<T>(values: ArrayLike<T>, rows: ArrayLike<number>): T[] {
  return Array.from(rows, (row) => values[row]);
}
