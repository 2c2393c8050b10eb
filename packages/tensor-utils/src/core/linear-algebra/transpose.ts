import type { NumberRows } from './dot-products.ts';

/**
 * The columns, as rows.
 *
 * @internal
 */
export function transpose(rows: NumberRows): Float64Array[] {
  return Array.from(rows[0], (_, k) => {
    const column = new Float64Array(rows.length);
    for (let i = 0; i < column.length; i++) column[i] = rows[i][k];
    return column;
  });
}
