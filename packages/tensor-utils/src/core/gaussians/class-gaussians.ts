import { checkChoice, checkKeys, checkNumber } from '../checks/options.ts';
import { readFiniteMatrix } from '../input/finite-matrix.ts';
import { readLabels } from '../input/labels.ts';
import { type Matrix, type MatrixInput, readMatrix } from '../input/matrix.ts';
import type { VectorInput } from '../input/vector.ts';
import { factorCovariance, type Gaussian } from './gaussian.ts';
import { weightedMean, weightedScatter, weightedVariances } from './moments.ts';
import { shrinkCovariance, usableVariances } from './shrinkage.ts';

/** Options of {@link fitClassGaussians}. */
export interface ClassGaussianOptions {
  /** How many classes there are. Labels run from 0 to `classes - 1`. */
  classes: number;
  /** Pool one covariance over all classes. Default false. */
  sharedCovariance?: boolean;
  /**
   * How far each covariance moves towards the columns' pooled variances, from 0 to 1. `'auto'` takes it from the data,
   * works with any number of rows, and does not depend on a column's unit. Default: none.
   */
  shrinkage?: number | 'auto';
  /**
   * Added to each covariance's diagonal; raised where that is too little to factorise it. Default 1e-6, or next to
   * nothing with `shrinkage`.
   */
  jitter?: number;
}

/** One class's Gaussian. */
export interface ClassGaussian extends Gaussian {
  /** The class's index. A class with no row has no Gaussian, so this need not be the place in the list. */
  label: number;
  /** The class's share of the rows. */
  weight: number;
}

/** Each column's pooled variance about the class means. */
function pooledVariances(
  points: Matrix,
  labels: Int32Array,
  means: Float64Array[],
  counts: number[],
): Float64Array {
  const [centres, share] = [readMatrix(means, 'means'), (label: number) => counts[label] / points.rows];
  const centre = weightedMean(centres, share);
  const within = weightedVariances(
    points,
    () => 1 / points.rows,
    (row) => means[labels[row]],
  );
  const between = weightedVariances(centres, share, () => centre);
  return usableVariances(within, between, centre);
}

/**
 * The Gaussian of each class that has a row, in order of label. Without `shrinkage`, it is that of maximum likelihood.
 *
 * @param features - `[rows, d]`.
 */
export function fitClassGaussians(
  features: MatrixInput,
  labels: VectorInput,
  options: ClassGaussianOptions,
): ClassGaussian[] {
  checkKeys('options', options, ['classes', 'sharedCovariance', 'shrinkage', 'jitter']);
  const { classes, sharedCovariance = false, shrinkage = 0 } = options;
  if (shrinkage !== 'auto') checkNumber("shrinkage, unless it is 'auto',", shrinkage, { min: 0, max: 1 });
  const counts = new Array<number>(checkNumber('classes', classes, { integer: true, min: 1 })).fill(0);
  const points = readFiniteMatrix(features, 'features');
  const truth = readLabels(labels, points.rows, classes);
  for (const label of truth) counts[label]++;

  const within = (label: number) => (row: number) => (truth[row] === label ? 1 / counts[label] : 0);
  const means = counts.map((_, label) => weightedMean(points, within(label)));
  const variances = shrinkage === 0 ? undefined : pooledVariances(points, truth, means, counts);
  const { jitter = variances ? Number.MIN_VALUE : 1e-6 } = options;
  const factorOver = (weight: (row: number) => number, freedom: number): Float64Array[] => {
    const covariance = weightedScatter(points, weight, (row) => means[truth[row]]);
    if (variances) shrinkCovariance(covariance, variances, freedom, shrinkage);
    return factorCovariance(covariance, jitter);
  };
  const shared = checkChoice('sharedCovariance', sharedCovariance, [true, false])
    ? factorOver(() => 1 / points.rows, points.rows - counts.filter(Boolean).length)
    : undefined;
  return counts.flatMap((count, label) => {
    if (count === 0) return [];
    const factor = shared ?? factorOver(within(label), count - 1);
    return { label, weight: count / points.rows, mean: means[label], factor };
  });
}
