export {
  type ConcentrationOptions,
  concentration,
  type EvidenceActivation,
} from './dirichlet/concentration.ts';
export { expectedEntropy, mutualInformation, predictiveEntropy } from './dirichlet/entropy.ts';
export { differentialEntropy, dirichletKl } from './dirichlet/kl.ts';
export { belief, dirichletMean, dissonance, vacuity } from './dirichlet/opinion.ts';
export {
  type EvidentialLossName,
  type EvidentialLossOptions,
  evidentialLoss,
} from './losses/evidential-loss.ts';
export { fisherLoss } from './losses/fisher-loss.ts';
export { digammaLoss, logLoss, squaredLoss } from './losses/fit-losses.ts';
export { annealedWeight, misleadingEvidenceKl } from './losses/kl-term.ts';
export { posteriorNetworkLoss } from './losses/posterior-network-loss.ts';
export { type PriorNetworkLossOptions, priorNetworkLoss } from './losses/prior-network-loss.ts';
