import { dot } from '../core/linear-algebra/dot.ts';
import { BIAS_INPUT, type RegressionRows } from './cross-entropy.ts';
import type { Objective } from './ridge-solver.ts';

/** The share of a class's curvature that is taken to come from its own rows. From 0.2 to 0.5 does equally well. */
const OWN_SHARE = 0.25;

/**
 * A cheap model of the cross-entropy's Hessian, which halves the passes that L-BFGS needs. A class's block of the
 * Hessian is the mean of p(1 − p) x xᵀ. The model is a diagonal of the columns' mean squares plus one steep direction,
 * the class's mean, and the Sherman–Morrison formula inverts it.
 */
export function inverseCurvature({ features, labels, classes }: RegressionRows): Objective['precondition'] {
  const width = features[0].length + 1;
  const squares = new Float64Array(width).fill(BIAS_INPUT ** 2, width - 1);
  const counts = new Float64Array(classes);
  for (const label of labels) counts[label]++;
  const means = Array.from(counts, (count) => new Float64Array(width).fill(count && BIAS_INPUT, width - 1));
  for (const [i, row] of features.entries()) {
    const [mean, ofClass, ofAll] = [means[labels[i]], 1 / counts[labels[i]], 1 / labels.length];
    for (let j = 0; j < row.length; j++) {
      mean[j] += ofClass * row[j];
      squares[j] += ofAll * row[j] * row[j];
    }
  }
  const scaledMean = new Float64Array(width);

  return (vector, loss, penalty) => {
    const result = new Float64Array(vector.length);
    for (const [k, mean] of means.entries()) {
      // The mean of p(1 − p) is about the class's share of the rows times the chance of a mistake.
      const doubt = ((counts[k] + 1) / labels.length) * -Math.expm1(-loss);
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
