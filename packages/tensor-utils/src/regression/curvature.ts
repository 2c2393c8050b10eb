import { dot } from '../core/linear-algebra/dot.ts';
import { BIAS_INPUT, type RegressionRows, sharesOf } from './cross-entropy.ts';
import type { Objective } from './ridge-solver.ts';

/** The share of a class's curvature that is taken to come from its own rows. From 0.2 to 0.5 does equally well. */
const OWN_SHARE = 0.25;

/**
 * A cheap model of the cross-entropy's Hessian, which halves the passes that L-BFGS needs. A class's block of the
 * Hessian is Σ share · p(1 − p) x xᵀ. The model is a diagonal of the columns' mean squares plus one steep direction,
 * the class's mean, and the Sherman–Morrison formula inverts it.
 */
export function inverseCurvature(data: RegressionRows, classes: number): Objective['precondition'] {
  const width = data.features[0].length + 1;
  const shares = sharesOf(data);
  const squares = new Float64Array(width).fill(BIAS_INPUT ** 2, width - 1);
  const sums = Array.from({ length: classes }, () => new Float64Array(width));
  const classShares = new Float64Array(classes);
  for (const [i, row] of data.features.entries()) {
    const [sum, share] = [sums[data.labels[i]], shares[i]];
    classShares[data.labels[i]] += share;
    sum[width - 1] += share * BIAS_INPUT;
    for (let j = 0; j < row.length; j++) {
      const part = share * row[j];
      sum[j] += part;
      squares[j] += part * row[j];
    }
  }
  const means = sums.map((sum, k) => sum.map((value) => value / (classShares[k] || 1)));
  const scaledMean = new Float64Array(width);

  return (vector, loss, penalty) => {
    const result = new Float64Array(vector.length);
    for (const [k, mean] of means.entries()) {
      // The mean of p(1 − p) is about the class's share of the rows times the chance of a mistake.
      const doubt = (classShares[k] + 1 / shares.length) * -Math.expm1(-loss);
      const part = result.subarray(k * width, (k + 1) * width);
      for (let j = 0; j < width; j++) {
        const inverse = 1 / (doubt * squares[j] + penalty);
        part[j] = vector[k * width + j] * inverse;
        scaledMean[j] = mean[j] * inverse;
      }
      const along = dot(mean, part) / (1 / (OWN_SHARE * doubt) + dot(mean, scaledMean));
      for (let j = 0; j < width; j++) part[j] -= along * scaledMean[j];
    }
    return result;
  };
}
