import { betaCdf, conformalRank, firstWhere, minimumConformalRows } from '@uq/tensor-utils';

/**
 * The 1-based rank of the calibration score that is the threshold; `rows + 1` where none is high enough.
 * With `delta` it is the first rank m whose coverage, Beta(m, rows + 1 − m), is below 1 − alpha with a
 * probability of at most delta (Vovk, 2012), and never less than without.
 */
export function thresholdRank(rows: number, alpha: number, delta?: number): number {
  const rank = conformalRank(rows, alpha);
  if (delta === undefined) return rank;
  return firstWhere(rank, rows + 1, (m) => betaCdf(1 - alpha, m, rows + 1 - m) <= delta);
}

/** The fewest rows with a finite threshold. With `delta`, the largest score must do: (1 − alpha)^rows ≤ delta. */
export function minimumRows(alpha: number, delta?: number): number {
  const plain = minimumConformalRows(alpha);
  if (delta === undefined) return plain;
  const rows = Math.max(plain, Math.ceil(Math.log(delta) / Math.log1p(-alpha)) - 1);
  return firstWhere(rows, rows + 2, (n) => thresholdRank(n, alpha, delta) <= n);
}
