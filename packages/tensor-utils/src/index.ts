/**
 * The ground that the `@uq` packages share: matrix input, seeded random numbers, special functions, linear
 * algebra, Gaussian mixtures and errors. It needs no TensorFlow.js.
 *
 * @packageDocumentation
 */

export { argmax } from './core/arrays/argmax.ts';
export { firstWhere } from './core/arrays/first-where.ts';
export { flattenAlpha } from './core/arrays/flatten-alpha.ts';
export { groupRows } from './core/arrays/group-rows.ts';
export { largestIndices } from './core/arrays/largest-indices.ts';
export { cacheFolder } from './core/cache-folder.ts';
export { describeValue, type ErrorCode, errorMessage, UqError } from './core/checks/errors.ts';
export {
  checkChoice,
  checkKeys,
  checkNumber,
  type NumberLimits,
  withDefaults,
} from './core/checks/options.ts';
export { aborted, createPause } from './core/checks/pacing.ts';
export { areProbabilities } from './core/checks/rounding.ts';
export { checkFiniteRow, checkLogitRow, checkProbabilityRow } from './core/checks/row-checks.ts';
export {
  type ClassGaussian,
  type ClassGaussianOptions,
  fitClassGaussians,
} from './core/gaussians/class-gaussians.ts';
export { ColumnMoments } from './core/gaussians/column-moments.ts';
export { type Gaussian, gaussianLogDensity } from './core/gaussians/gaussian.ts';
export {
  fitGaussianMixture,
  type GaussianMixture,
  type GaussianMixtureOptions,
} from './core/gaussians/gaussian-mixture.ts';
export { kMeans } from './core/gaussians/k-means.ts';
export { weightedScatter } from './core/gaussians/moments.ts';
export { shrinkCovariance } from './core/gaussians/shrinkage.ts';
export { readFiniteMatrix } from './core/input/finite-matrix.ts';
export { decodeFloat16 } from './core/input/float16.ts';
export { readLabels } from './core/input/labels.ts';
export { type Matrix, type MatrixInput, readMatrix } from './core/input/matrix.ts';
export type { TensorLike } from './core/input/tensor-like.ts';
export { checkOnePerRow, readVector, type VectorInput } from './core/input/vector.ts';
export { isNode } from './core/is-node.ts';
export { cholesky, invertFactor } from './core/linear-algebra/cholesky.ts';
export { dot } from './core/linear-algebra/dot.ts';
export { dotProducts, type NumberRows } from './core/linear-algebra/dot-products.ts';
export { productsWith } from './core/linear-algebra/products-with.ts';
export { squaredDistance } from './core/linear-algebra/squared-distance.ts';
export { subtract } from './core/linear-algebra/subtract.ts';
export { unitVector } from './core/linear-algebra/unit-vector.ts';
export { type Appearance, appearanceOf, checkAreLogits, rowAppearance } from './core/outputs/appearance.ts';
export { probabilitiesOf, readCheckedOutputs } from './core/outputs/checked-outputs.ts';
export { classFinder, listSome, readClasses, readClassLabels } from './core/outputs/classes.ts';
export { maskMarkers } from './core/outputs/mask-marker.ts';
export { type ExpectedOutputs, readOutputs } from './core/outputs/read-outputs.ts';
export { isProbability } from './core/outputs/sigmoid-column.ts';
export type {
  ClassifierOutputs,
  Label,
  LabelsInput,
  ModelOutputs,
  NamedRow,
  NumericOutputs,
  OutputFormat,
  OutputKind,
  Outputs,
  ScoredLabel,
  TokenLogprob,
} from './core/outputs/types.ts';
export { conformalRank, minimumConformalRows } from './core/sampling/conformal-rank.ts';
export { createRandom, deriveSeed, type Random, type RandomState } from './core/sampling/random.ts';
export { betaCdf, betaQuantile } from './core/special/beta-distribution.ts';
export { digamma, lgamma, trigamma } from './core/special/gamma.ts';
export { logAddExp, logSumExp, softmax } from './core/special/softmax.ts';
/** @internal */
export { readSafetensors } from './core/storage/safetensors.ts';
export { sha256Of } from './core/storage/sha256.ts';
export { checkFormat, readOrRefuse, type Stored, type StoredFormat } from './core/storage/stored-format.ts';
export { growMemory, loadWasm, type WasmMemory } from './core/wasm/load-wasm.ts';
export { setThreads, threadCount } from './core/wasm/thread-count.ts';
export type { RegressionRows } from './regression/cross-entropy.ts';
export { fitLinearProbe, type LinearProbe, type ProbePlan } from './regression/linear-probe.ts';
