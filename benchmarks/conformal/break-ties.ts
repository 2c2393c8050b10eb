/** The row in float64, with each value raised by a trace that falls with its column, so that any sort agrees. */
export function breakTies(row: ArrayLike<number>): Float64Array {
  return Float64Array.from(row, (value, k) => value + (row.length - k) * 1e-13 * (Math.abs(value) || 1e-50));
}
