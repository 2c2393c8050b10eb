/** These rows of a flat `[rows, width]` table, flat too. */
export function gatherRows(table: Float32Array, width: number, rows: Int32Array | number[]): Float32Array {
  const values = new Float32Array(rows.length * width);
  for (const [i, row] of rows.entries())
    values.set(table.subarray(row * width, (row + 1) * width), i * width);
  return values;
}
