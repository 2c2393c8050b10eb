export { MogmmClassifier, type MogmmOptions } from './classifier.ts';
export { classLogDensities } from './densities.ts';
export { type DsSgvbOptions, dsSgvbLoss } from './ds-sgvb-loss.ts';
export { mixtureLogits } from './logits.ts';
export type { Mixture } from './mixture.ts';
export { type MogmmFc, type MogmmFcOptions, mogmmFc } from './mogmm-fc.ts';
export { mixtureRegularizer, type RegularizerOptions } from './regularizer.ts';
export type { MogmmScore } from './scores.ts';
