/**
 * Evidential classifiers, which predict a Dirichlet distribution over the class probabilities, with their losses and
 * scores. Start with {@link EdlClassifier}, or {@link evidentialHead} for a `tf.LayersModel` that you train yourself.
 *
 * @packageDocumentation
 */

export { DaedlClassifier, type DaedlOptions } from './classifiers/daedl.ts';
export {
  EdlClassifier,
  type EdlOptions,
  FisherEdlClassifier,
  type FisherEdlOptions,
  ReEdlClassifier,
  type ReEdlOptions,
  RelaxedEdlClassifier,
  type RelaxedEdlOptions,
} from './classifiers/edl.ts';
export { PostNetClassifier, type PostNetOptions } from './classifiers/post-net.ts';
export {
  PriorNetworkClassifier,
  type PriorNetworkFitOptions,
  type PriorNetworkOptions,
} from './classifiers/prior-network.ts';
export {
  type ConcentrationOptions,
  concentration,
  type EvidenceActivation,
} from './dirichlet/concentration.ts';
export { expectedEntropy, mutualInformation, predictiveEntropy } from './dirichlet/entropy.ts';
export { differentialEntropy, dirichletKl } from './dirichlet/kl.ts';
export { belief, dirichletMean, dissonance, vacuity } from './dirichlet/opinion.ts';
export type { DirichletScore } from './dirichlet/row-scores.ts';
export { ClassDensity } from './layers/class-density.ts';
export type { DensityAwareHead } from './layers/density-aware-head.ts';
export { type EvidentialHead, type EvidentialHeadOptions, evidentialHead } from './layers/evidential-head.ts';
export { PolarDensity } from './layers/polar-density.ts';
export type { PosteriorHead } from './layers/posterior-head.ts';
export { SharedDensity } from './layers/shared-density.ts';
export {
  digammaLoss,
  type EvidentialLossName,
  logLoss,
  type RowLoss,
  squaredLoss,
} from './losses/data-terms.ts';
export {
  type EvidentialLossOptions,
  evidentialLoss,
} from './losses/evidential-loss.ts';
export { fisherLoss } from './losses/fisher-loss.ts';
export { type AnnealingOptions, annealedWeight, misleadingEvidenceKl } from './losses/kl-term.ts';
export { posteriorNetworkLoss } from './losses/posterior-network-loss.ts';
export { type PriorNetworkLossOptions, priorNetworkLoss } from './losses/prior-network-loss.ts';
export type { AnyClassifier } from './post-hoc/any-classifier.ts';
export { type InputGradientOptions, inputGradient } from './post-hoc/input-gradient.ts';
export { type McDropoutOptions, mcDropout } from './post-hoc/mc-dropout.ts';
export { type OdinOptions, odin } from './post-hoc/odin.ts';
