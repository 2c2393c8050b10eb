import type { Matrix, Random } from '@uq/tensor-utils';

/** A covariance costs the square of the width, so wider rows are folded to this. */
const MAX_WIDTH = 2048;

/**
 * A copy with each column at mean 0 and variance 1, or all 0 if it is constant. Rows that are too wide are folded by
 * a count sketch, which keeps their distances on average.
 */
export function standardRows({ rows, columns, row }: Matrix, random: Random): Float32Array[] {
  // Measured from the first row, a constant column is exactly 0.
  const origin = Float64Array.from(row(0));
  const [means, squares] = [0, 1].map(() => new Float64Array(columns));
  for (let i = 0; i < rows; i++) {
    const values = row(i);
    for (let k = 0; k < columns; k++) {
      const offset = values[k] - origin[k];
      means[k] += offset / rows;
      squares[k] += (offset * offset) / rows;
    }
  }
  const scales = squares.map((square, k) => {
    const variance = square - means[k] ** 2;
    return variance > 0 ? (random.integer(2) ? 1 : -1) / Math.sqrt(variance) : 0;
  });
  const places = random.permutation(columns).map((place) => place % MAX_WIDTH);
  return Array.from({ length: rows }, (_, i) => {
    const [values, standard] = [row(i), new Float32Array(Math.min(columns, MAX_WIDTH))];
    for (let k = 0; k < columns; k++) standard[places[k]] += (values[k] - origin[k] - means[k]) * scales[k];
    return standard;
  });
}
