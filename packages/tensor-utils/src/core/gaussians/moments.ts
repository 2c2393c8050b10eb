import type { Matrix } from '../input/matrix.ts';
import { dotProducts } from '../linear-algebra/dot-products.ts';

/** Rows are added to a scatter this many at a time. */
const CHUNK_ROWS = 1024;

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

/** Σ weight(i) · (xᵢ − centre(i))², column by column. */
export function weightedVariances(
  points: Matrix,
  weight: (row: number) => number,
  centre: (row: number) => ArrayLike<number>,
): Float64Array {
  const variances = new Float64Array(points.columns);
  for (let i = 0; i < points.rows; i++) {
    const [row, origin, share] = [points.row(i), centre(i), weight(i)];
    for (let k = 0; k < variances.length; k++) variances[k] += share * (row[k] - origin[k]) ** 2;
  }
  return variances;
}

/**
 * Σ weight(i) · (xᵢ − centre(i))(xᵢ − centre(i))ᵀ, for weights of at least 0. Only the lower triangle is filled.
 *
 * @internal
 */
export function weightedScatter(
  points: Matrix,
  weight: (row: number) => number,
  centre: (row: number) => ArrayLike<number>,
): Float64Array[] {
  const size = points.columns;
  const scatter = Array.from({ length: size }, () => new Float64Array(size));
  const counted = Array.from({ length: points.rows }, (_, i) => i).filter((i) => weight(i) !== 0);
  const columns = scatter.map(() => new Float64Array(Math.min(CHUNK_ROWS, counted.length)));
  for (let start = 0; start < counted.length; start += CHUNK_ROWS) {
    const chunk = counted.slice(start, start + CHUNK_ROWS);
    for (const [place, i] of chunk.entries()) {
      const [row, origin, root] = [points.row(i), centre(i), Math.sqrt(weight(i))];
      for (let k = 0; k < size; k++) columns[k][place] = root * (row[k] - origin[k]);
    }
    for (const [j, sums] of dotProducts(columns, columns, 'lower', chunk.length).entries()) {
      const target = scatter[j];
      for (let k = 0; k <= j; k++) target[k] += sums[k];
    }
  }
  return scatter;
}
