/**
 * Gated evidential mixtures (GEM-CORE, GEM-MIX and GEM-FI): a classifier that scores unfamiliar input in one pass.
 * Start with {@link GemClassifier}.
 *
 * @packageDocumentation
 */

export type { DensityOptions } from './density/density-options.ts';
export type { DensityScaler } from './density/density-scaler.ts';
export type { VirtualOutlierOptions } from './density/virtual-outliers.ts';
export { GemClassifier, type GemFitOptions } from './gem-classifier.ts';
export type { GemHead, GemPass } from './head/gem-head.ts';
export { fisherProxy, gateProbabilities, mixtureMean, modulateWeights } from './head/mixture.ts';
export type { GemScore } from './head/scores.ts';
export {
  familiarEnergyLoss,
  fisherRegularizer,
  gatedEntropy,
  gatedLogLoss,
  gatedSquaredLoss,
  mixtureKl,
  outlierEnergyLoss,
} from './losses/terms.ts';
export type { GemOptions, GemVariant, HiddenWidths, LossWeights } from './options/gem-options.ts';
export { type SupportBin, type SupportOptions, supportDiagnostics } from './support-diagnostics.ts';
