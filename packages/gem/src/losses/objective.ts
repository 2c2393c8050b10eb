import * as tf from '@tensorflow/tfjs-core';
import type { NamedTensors } from '@uq/tensor-utils/nn';
import { type GemPass, predictive } from '../head/gem-head.ts';
import { fisherProxy, modulateWeights } from '../head/mixture.ts';
import type { GemSettings } from '../options/gem-options.ts';
import * as losses from './terms.ts';

/** Values to average, by the name of their weight in `lossWeights`. `fit` has the weight 1. */
type Terms = { [Name in keyof GemSettings['lossWeights'] | 'fit']?: tf.Tensor };

function familiarTerms(pass: GemPass, targets: tf.Tensor, settings: GemSettings): Terms {
  const { fisherModulation, fisherRegularization, lossWeights } = settings;
  const fisher = fisherModulation || fisherRegularization ? fisherProxy(pass.alpha, targets) : undefined;
  const weights =
    fisher && fisherModulation ? modulateWeights(pass.weights, fisher, lossWeights.fisher) : pass.weights;
  const probabilities = predictive({ ...pass, weights });
  return {
    fit: (settings.heads === 1 ? losses.gatedSquaredLoss : losses.gatedLogLoss)(probabilities, targets),
    kl: losses.mixtureKl(pass.alpha, weights),
    ...(fisher &&
      fisherRegularization && { fisher: losses.fisherRegularizer(fisher, weights), meanFisher: fisher }),
    ...(settings.energyLoss && { energy: losses.familiarEnergyLoss(pass.energy, settings.logitLimit) }),
    ...(settings.entropyLoss && { familiarEntropy: losses.gatedEntropy(probabilities) }),
  };
}

function outlierTerms(pass: GemPass, settings: GemSettings): Terms {
  return {
    ...(settings.energyLoss && {
      outlierEnergy: losses.outlierEnergyLoss(pass.energy, settings.energyMargin),
    }),
    ...(settings.entropyLoss && { outlierEntropy: losses.gatedEntropy(predictive(pass)) }),
  };
}

/** Eq. 16, and the mean of each term before its weight. With one head the fit is Eq. 6's, and otherwise Eq. 12's. */
export function objective(
  familiar: GemPass,
  targets: tf.Tensor,
  outliers: GemPass | undefined,
  settings: GemSettings,
): { loss: tf.Tensor; records: NamedTensors } {
  const weights: Record<string, number> = { ...settings.lossWeights, fit: 1 };
  weights.outlierEntropy *= -1;
  const terms = familiarTerms(familiar, targets, settings);
  if (outliers) Object.assign(terms, outlierTerms(outliers, settings));
  const means = Object.entries(terms).map(([name, values]) => [name, tf.mean(values)] as const);
  return {
    loss: means.map(([name, mean]) => tf.mul(mean, weights[name])).reduce((sum, term) => tf.add(sum, term)),
    records: Object.fromEntries(means),
  };
}
