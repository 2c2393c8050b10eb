/** Rows of one shape as one flat input. */
export function joinRows(rows: Float32Array[], rowShape = [rows[0].length]) {
  const data = new Float32Array(rows.length * rows[0].length);
  for (const [i, row] of rows.entries()) data.set(row, i * row.length);
  return { data, shape: [rows.length, ...rowShape] };
}
