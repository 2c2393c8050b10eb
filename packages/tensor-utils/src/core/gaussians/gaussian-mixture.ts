import { UqError } from '../checks/errors.ts';
import { checkKeys, checkNumber } from '../checks/options.ts';
import { readFiniteMatrix } from '../input/finite-matrix.ts';
import type { Matrix, MatrixInput } from '../input/matrix.ts';
import { createRandom } from '../sampling/random.ts';
import { logSumExp, softmax } from '../special/softmax.ts';
import { factorCovariance, type Gaussian, gaussianLogDensity } from './gaussian.ts';
import { kMeans } from './k-means.ts';
import { weightedMean, weightedScatter } from './moments.ts';

/** Options of {@link fitGaussianMixture}. */
export interface GaussianMixtureOptions {
  /** How many Gaussians to fit: at least 1, and at most the number of points. */
  components: number;
  /** Decides the k-means start. Default 0. */
  seed?: number;
  /** The most rounds of EM. Default 100. */
  maxIterations?: number;
  /** Stop when the mean log-likelihood gains less. Default 1e-6. */
  tolerance?: number;
  /** Added to each covariance's diagonal. Default 1e-6. */
  jitter?: number;
}

/** A fitted mixture. */
export interface GaussianMixture {
  /** Fewer than were asked for, where there are fewer distinct points. */
  components: (Gaussian & {
    /** The component's prior probability. The weights sum to 1. */
    weight: number;
  })[];
  /** The probability of each component given each point, `[rows, components]`. */
  responsibilities: Float64Array[];
  /** The mean over the points. */
  logLikelihood: number;
}

/** One round of EM: the components that the responsibilities imply, and the responsibilities that those imply. */
function iterate(points: Matrix, responsibilities: Float64Array[], jitter: number): GaussianMixture {
  const components = Array.from(responsibilities[0].keys()).flatMap((c) => {
    const mass = responsibilities.reduce((sum, row) => sum + row[c], 0);
    if (mass === 0) return [];
    const weight = (row: number): number => responsibilities[row][c] / mass;
    const mean = weightedMean(points, weight);
    const covariance = weightedScatter(points, weight, () => mean);
    return [{ weight: mass / points.rows, mean, factor: factorCovariance(covariance, jitter) }];
  });
  const joint = responsibilities.map((_, i) =>
    components.map((component) => Math.log(component.weight) + gaussianLogDensity(component, points.row(i))),
  );
  return {
    components,
    responsibilities: joint.map((row) => softmax(row)),
    logLikelihood: joint.reduce((sum, row) => sum + logSumExp(row), 0) / points.rows,
  };
}

/**
 * A mixture of Gaussians with full covariances, by EM from a k-means start.
 *
 * @param points - `[rows, d]`; for single numbers, `[rows, 1]`.
 */
export function fitGaussianMixture(points: MatrixInput, options: GaussianMixtureOptions): GaussianMixture {
  checkKeys('options', options, ['components', 'seed', 'maxIterations', 'tolerance', 'jitter']);
  const { components, seed = 0, maxIterations = 100, tolerance = 1e-6, jitter = 1e-6 } = options;
  checkNumber('components', components, { integer: true, min: 1 });
  checkNumber('maxIterations', maxIterations, { integer: true, min: 1 });
  checkNumber('tolerance', tolerance, { min: 0 });
  const matrix = readFiniteMatrix(points, 'points');
  if (matrix.rows < components) {
    throw new UqError(
      'TOO_FEW_ROWS',
      `points has ${matrix.rows} rows. Give at least ${components}, one a component.`,
    );
  }

  const start = kMeans(matrix, components, createRandom(seed)).map((cluster) =>
    new Float64Array(components).with(cluster, 1),
  );
  let mixture = iterate(matrix, start, jitter);
  for (let round = 1; round < maxIterations; round++) {
    const before = mixture.logLikelihood;
    mixture = iterate(matrix, mixture.responsibilities, jitter);
    if (mixture.logLikelihood - before < tolerance) break;
  }
  return mixture;
}
