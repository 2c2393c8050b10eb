/**
 * DS-UI's MoGMM-FC layer: a last layer that is also a Gaussian mixture over the features, with its loss. Start with
 * {@link MogmmClassifier}.
 *
 * @packageDocumentation
 */

export { classLogDensities } from './densities.ts';
export { type DsSgvbOptions, dsSgvbLoss } from './ds-sgvb-loss.ts';
export { mixtureLogits } from './logits.ts';
export type { Mixture } from './mixture.ts';
export { MogmmClassifier, type MogmmHead, type MogmmOptions } from './mogmm-classifier.ts';
export { type MogmmFc, type MogmmFcOptions, mogmmFc } from './mogmm-fc.ts';
export type { FlatMixture } from './refit.ts';
export { mixtureRegularizer, type RegularizerOptions } from './regularizer.ts';
export type { MogmmScore } from './scores.ts';
