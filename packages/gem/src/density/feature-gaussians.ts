import { type ClassGaussian, fitClassGaussians } from '@uq/tensor-utils';
import type { DensityOptions } from './density-options.ts';

/** Rows of features, each with its class. */
export interface LabelledFeatures {
  features: Float32Array[];
  labels: number[];
}

type Shape = Required<Pick<DensityOptions, 'covariance' | 'ridge'>>;

/** 16 MB of float32. */
const MAX_AUTO_VALUES = 2 ** 22;

/** Whether there is room for a covariance for each class. This is known before any data is. */
export function roomForClassCovariances(
  covariance: Shape['covariance'],
  classes: number,
  width: number,
): boolean {
  return covariance === 'class' || (covariance === 'auto' && classes * width ** 2 <= MAX_AUTO_VALUES);
}

function meanVariance(features: readonly Float32Array[]): number {
  const [mean, squares] = [0, 1].map(() => new Float64Array(features[0].length));
  for (const row of features) for (let k = 0; k < row.length; k++) mean[k] += row[k] / features.length;
  for (const row of features) for (let k = 0; k < row.length; k++) squares[k] += (row[k] - mean[k]) ** 2;
  return squares.reduce((sum, value) => sum + value) / (features.length * squares.length);
}

/** The Gaussian of each class that has a row. */
export function featureGaussians(
  { features, labels }: LabelledFeatures,
  classes: number,
  { covariance, ridge }: Shape,
): ClassGaussian[] {
  const width = features[0].length;
  const counts = new Map<number, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  const tooFew = covariance === 'auto' && [...counts.values()].some((count) => count <= width);
  return fitClassGaussians(features, labels, {
    classes,
    sharedCovariance: tooFew || !roomForClassCovariances(covariance, classes, width),
    // Rows that are all the same have no variance to take a share of.
    jitter: ridge * Math.max(meanVariance(features), 1e-10),
  });
}
