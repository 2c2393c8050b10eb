/**
 * Takes `origin` from the row, in place.
 *
 * @internal
 */
export function subtract(row: Float64Array, origin: ArrayLike<number>): Float64Array {
  for (let k = 0; k < row.length; k++) row[k] -= origin[k];
  return row;
}
