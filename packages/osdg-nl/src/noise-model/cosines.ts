import { dot, dotProducts } from '@uq/tensor-utils';
import type { classMoments } from './discriminant.ts';

/** Keeps a cosine at 0 where the row or the mean is at the origin. */
const LEAST_SQUARE = 1e-6;

/**
 * For each of the given rows, its cosine with the mean of each class's other rows. A discriminant is sharper among the
 * likeliest classes, but this better tells a far class from a near one, and so a random label from a hard row.
 */
export function leftOutCosines(moments: ReturnType<typeof classMoments>): (rows: number[]) => Float64Array[] {
  const { points, labels, weights, sizes, means } = moments;
  const squares = means.map((mean) => dot(mean, mean));
  return (rows) =>
    dotProducts(
      rows.map((row) => points[row]),
      means,
    ).map((products, i) => {
      const [row, label] = [rows[i], labels[rows[i]]];
      const length = dot(points[row], points[row]);
      return products.map((product, k) => {
        const share = k === label ? weights[row] / sizes[k] : 0;
        const square = squares[k] - 2 * share * product + share * share * length;
        return (product - share * length) / Math.sqrt(Math.max(LEAST_SQUARE, length * square));
      });
    });
}
