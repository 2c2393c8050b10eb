/**
 * The row in float64, with each value raised by a trace that falls with its column, so that any sort agrees.
 * Probabilities are then divided by their sum, so that its float32 rounding decides nothing.
 */
export function breakTies(row: ArrayLike<number>, kind: string): Float64Array {
  const untied = Float64Array.from(
    row,
    (value, k) => value + (row.length - k) * 1e-13 * (Math.abs(value) || 1e-50),
  );
  const sum = kind === 'logits' ? 1 : untied.reduce((a, b) => a + b);
  return untied.map((value) => value / sum);
}
