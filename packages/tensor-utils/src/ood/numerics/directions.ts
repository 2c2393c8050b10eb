import { weightedVariances } from '../../core/gaussians/moments.ts';
import { usableVariances } from '../../core/gaussians/shrinkage.ts';
import type { Matrix } from '../../core/input/matrix.ts';

/** Keeps the logarithm of a row of zeros near the others'. A usual row has a length of about 1. */
const LEAST_LENGTH = 1e-3;

/** What to divide each column by, so that all have one mean square, and the rows a mean squared length of 1. */
export function columnScales(features: Matrix): Float64Array {
  const zeros = new Float64Array(features.columns);
  const squares = weightedVariances(
    features,
    () => 1 / features.rows,
    () => zeros,
  );
  return usableVariances(squares, zeros, zeros).map((square) => Math.sqrt(square * features.columns));
}

/**
 * The scaled row's direction, and then the logarithm of its length: one value more than it had. Nothing is lost, but a
 * short row no longer lies near every class.
 */
export function directionAndLength(row: ArrayLike<number>, scales: ArrayLike<number>): Float64Array {
  const point = new Float64Array(row.length + 1);
  let squares = 0;
  for (let k = 0; k < row.length; k++) {
    point[k] = row[k] / scales[k];
    squares += point[k] * point[k];
  }
  const length = Math.sqrt(squares) || 1;
  for (let k = 0; k < row.length; k++) point[k] /= length;
  point[row.length] = Math.log(Math.sqrt(squares) + LEAST_LENGTH);
  return point;
}
