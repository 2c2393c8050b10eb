import { checkChoice, checkKeys, checkNumber } from '../checks/options.ts';
import { readFiniteMatrix } from '../input/finite-matrix.ts';
import { readLabels } from '../input/labels.ts';
import type { MatrixInput } from '../input/matrix.ts';
import type { VectorInput } from '../input/vector.ts';
import { factorCovariance, type Gaussian } from './gaussian.ts';
import { weightedMean, weightedScatter } from './moments.ts';

/** Options of {@link fitClassGaussians}. */
export interface ClassGaussianOptions {
  /** How many classes there are. Labels run from 0 to `classes - 1`. */
  classes: number;
  /** Pool one covariance over all classes. Default false. */
  sharedCovariance?: boolean;
  /** Added to each covariance's diagonal; raised where that is too little to factorise it. Default 1e-6. */
  jitter?: number;
}

/** One class's Gaussian. */
export interface ClassGaussian extends Gaussian {
  /** The class's index. A class with no row has no Gaussian, so this need not be the place in the list. */
  label: number;
  /** The class's share of the rows. */
  weight: number;
}

/**
 * The maximum-likelihood Gaussian of each class that has a row, in order of label.
 *
 * @param features - `[rows, d]`.
 */
export function fitClassGaussians(
  features: MatrixInput,
  labels: VectorInput,
  options: ClassGaussianOptions,
): ClassGaussian[] {
  checkKeys('options', options, ['classes', 'sharedCovariance', 'jitter']);
  const { classes, sharedCovariance = false, jitter = 1e-6 } = options;
  const counts = new Array<number>(checkNumber('classes', classes, { integer: true, min: 1 })).fill(0);
  const points = readFiniteMatrix(features, 'features');
  const truth = readLabels(labels, points.rows, classes);
  for (const label of truth) counts[label]++;

  const within = (label: number) => (row: number) => (truth[row] === label ? 1 / counts[label] : 0);
  const means = counts.map((_, label) => weightedMean(points, within(label)));
  const factorOver = (weight: (row: number) => number): Float64Array[] =>
    factorCovariance(
      weightedScatter(points, weight, (row) => means[truth[row]]),
      jitter,
    );
  const shared = checkChoice('sharedCovariance', sharedCovariance, [true, false])
    ? factorOver(() => 1 / points.rows)
    : undefined;
  return counts.flatMap((count, label) =>
    count === 0
      ? []
      : [
          {
            label,
            weight: count / points.rows,
            mean: means[label],
            factor: shared ?? factorOver(within(label)),
          },
        ],
  );
}
