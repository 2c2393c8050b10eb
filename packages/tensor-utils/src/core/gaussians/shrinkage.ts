/** A variance below this share of the square that it is measured against is rounding, or as good as none. */
const ROUNDING = 1e-14;
/** Keeps the result positive definite in float64. */
const LEAST_SHARE = 1e-8;

/**
 * A positive variance for each column, in that column's own unit. One that is constant within each class takes its
 * variance over all rows. One that never varies shows no unit, and takes the geometric mean of the others'.
 *
 * @param within - Each column's variance about the class means.
 * @param between - The variance of the class means.
 * @param centre - The mean of all rows.
 */
export function usableVariances(
  within: Float64Array,
  between: Float64Array,
  centre: Float64Array,
): Float64Array {
  const variances = within.map((variance, k) => {
    const total = variance + between[k];
    if (total <= ROUNDING ** 1.5 * centre[k] ** 2) return 0;
    return variance > ROUNDING * total ? variance : total;
  });
  const logs = variances.filter(Boolean).map(Math.log);
  const typical = Math.exp(logs.reduce((sum, value) => sum + value / logs.length, 0));
  return variances.map((variance) => variance || typical);
}

/**
 * Moves a covariance towards a multiple of diag(`variances`), in place. With each column divided by its deviation,
 * this is (1 − ρ) S + ρ · tr(S) / d · I, so the result does not depend on a column's unit.
 *
 * @param covariance - Only its lower triangle is read and changed.
 * @param freedom - The rows that it was estimated from, less one for each mean.
 * @param share - ρ. `'auto'` is the oracle-approximating shrinkage of Chen et al. (2010), as scikit-learn has it.
 * @returns ρ.
 * @internal
 */
export function shrinkCovariance(
  covariance: Float64Array[],
  variances: Float64Array,
  freedom: number,
  share: number | 'auto',
): number {
  let [trace, squares] = [0, 0];
  for (const [i, row] of covariance.entries()) {
    trace += row[i] / variances[i];
    for (let j = 0; j <= i; j++)
      squares += (j < i ? 2 : 1) * (row[j] / variances[i]) * (row[j] / variances[j]);
  }
  const excess = (freedom + 1) * (squares - trace ** 2 / covariance.length);
  const estimate = excess > 0 ? Math.min(1, (squares + trace ** 2) / excess) : 1;
  const rho = Math.max(share === 'auto' ? estimate : share, LEAST_SHARE);
  // One row, or copies of it, shows no spread of its own.
  const level = trace > ROUNDING ? trace / covariance.length : 1;
  for (const [i, row] of covariance.entries()) {
    for (let j = 0; j <= i; j++) row[j] *= 1 - rho;
    row[i] += rho * level * variances[i];
  }
  return rho;
}
