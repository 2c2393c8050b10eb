import type { Matrix } from '../input/matrix.ts';

/** The mean of the rows, each counted `weight(row)` times. The weights must sum to 1. */
export function weightedMean(points: Matrix, weight: (row: number) => number): Float64Array {
  const mean = new Float64Array(points.columns);
  for (let i = 0; i < points.rows; i++) {
    const share = weight(i);
    if (share === 0) continue;
    const row = points.row(i);
    for (let k = 0; k < mean.length; k++) mean[k] += share * row[k];
  }
  return mean;
}

/** Σ weight(i) · (xᵢ − centre(i))(xᵢ − centre(i))ᵀ. Only the lower triangle is filled. */
export function weightedScatter(
  points: Matrix,
  weight: (row: number) => number,
  centre: (row: number) => ArrayLike<number>,
): Float64Array[] {
  const size = points.columns;
  const scatter = Array.from({ length: size }, () => new Float64Array(size));
  const offset = new Float64Array(size);
  for (let i = 0; i < points.rows; i++) {
    const share = weight(i);
    if (share === 0) continue;
    const [row, origin] = [points.row(i), centre(i)];
    for (let j = 0; j < size; j++) {
      offset[j] = row[j] - origin[j];
      const scaled = share * offset[j];
      const target = scatter[j];
      for (let k = 0; k <= j; k++) target[k] += scaled * offset[k];
    }
  }
  return scatter;
}
