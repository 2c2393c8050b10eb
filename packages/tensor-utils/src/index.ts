/**
 * The ground that the `@uq` packages share: matrix input, seeded random numbers, special functions, linear
 * algebra, Gaussian mixtures and errors. It needs no TensorFlow.js.
 *
 * @packageDocumentation
 */

export { argmax } from './core/argmax.ts';
export { betaCdf, betaQuantile } from './core/beta-distribution.ts';
export { cacheFolder } from './core/cache-folder.ts';
export { cholesky, invertFactor } from './core/cholesky.ts';
export { type ClassGaussian, type ClassGaussianOptions, fitClassGaussians } from './core/class-gaussians.ts';
export { conformalRank, minimumConformalRows } from './core/conformal-rank.ts';
export { describeValue, type ErrorCode, UqError } from './core/errors.ts';
export { firstWhere } from './core/first-where.ts';
export { decodeFloat16 } from './core/float16.ts';
export { digamma, lgamma, trigamma } from './core/gamma.ts';
export { type Gaussian, gaussianLogDensity, sampleGaussian } from './core/gaussian.ts';
export {
  fitGaussianMixture,
  type GaussianMixture,
  type GaussianMixtureOptions,
} from './core/gaussian-mixture.ts';
export { groupRows } from './core/group-rows.ts';
export { kMeans } from './core/k-means.ts';
export { readLabels } from './core/labels.ts';
export { type Matrix, type MatrixInput, readMatrix } from './core/matrix.ts';
export { checkChoice, checkKeys, checkNumber, type NumberLimits } from './core/options.ts';
export { createRandom, deriveSeed, type Random, type RandomState } from './core/random.ts';
export { checkFiniteRow, checkLogitRow, checkProbabilityRow } from './core/row-checks.ts';
export { logSumExp, softmax } from './core/softmax.ts';
export { squaredDistance } from './core/squared-distance.ts';
export { type Eigensystem, symmetricEigen } from './core/symmetric-eigen.ts';
export type { TensorLike } from './core/tensor-like.ts';
export { unitVector } from './core/unit-vector.ts';
export { readVector, type VectorInput } from './core/vector.ts';
