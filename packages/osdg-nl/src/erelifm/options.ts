import type { FlowOptions, SampleOptions, Transfer } from '@uq/flow-matching';
import { checkNumber, type Random, withDefaults } from '@uq/tensor-utils';
import type { ClassifierOptions, FitOptions, TrainOptions } from '@uq/tensor-utils/train';
import type { FindByTrainingOptions } from '../recording/find-by-training.ts';

/** The weight of each term of Algorithm 1. A term with weight 0 is not computed. */
export interface LossWeights {
  /** λ_c, on the clean rows. Default 1. */
  clean?: number;
  /** λ_dr, on clean rows moved to another domain. Default 0.1. */
  domainResidual?: number;
  /** λ_cr, on clean rows moved towards another class, which get the extra class. Default 0.1. */
  categoryResidual?: number;
  /** λ_p, on the noisy rows' pseudo-labels. Default 0.1; the paper has 1. */
  pseudoLabel?: number;
  /** λ_nc, on the noisy rows' own labels. Default 0; the paper has 1. */
  givenLabel?: number;
}

/** Options of {@link ErelifmClassifier}. */
export interface ErelifmOptions extends ClassifierOptions {
  /** The weights of the loss's terms. One that is left out keeps its default. */
  lossWeights?: LossWeights;
  /** The size of the gradient step to the weights at which the meta-test loss is taken. Default 0.001. */
  innerRate?: number;
}

/**
 * Gives what to add to each of some rows, flat and in the rows' units. Domains count from 0, in rising order of
 * their numbers. Draw all noise from `random`.
 *
 * @param rows - The rows that are moved, one for each transfer, flat.
 */
export type ResidualSampler = (
  transfers: Transfer[],
  random: Random,
  rows: Float32Array,
) => ArrayLike<number> | Promise<ArrayLike<number>>;

/** How DC-CRFM is built, trained and sampled. */
export interface ResidualOptions extends FlowOptions {
  /** Default: 10 epochs in batches of 128, at a rate of 0.002 that falls by a cosine. */
  training?: TrainOptions;
  /** Default: 4 Euler steps. */
  sampling?: Omit<SampleOptions, 'seed'>;
}

/** How UTS-ELC runs. Its training has the batch size, optimiser, rate and augmentation of `fit` unless it names others. */
export type RecordingOptions = Omit<FindByTrainingOptions, keyof ClassifierOptions | 'signal'>;

/** The options of {@link ErelifmClassifier}'s `fit`. Those of the loop are for meta-learning; an epoch is the clean set. */
export interface ErelifmFitOptions extends FitOptions {
  /** A partition that is made already: whether each row is in the noisy set. */
  suspect?: ArrayLike<boolean>;
  /** Used where there is no `suspect`. */
  recording?: RecordingOptions;
  /** The flow to train on the clean set, or a sampler to use in its place. */
  residuals?: ResidualOptions | ResidualSampler;
}

const DEFAULT_WEIGHTS = {
  clean: 1,
  domainResidual: 0.1,
  categoryResidual: 0.1,
  pseudoLabel: 0.1,
  givenLabel: 0,
};

/** Checks the weights, and fills in their defaults. */
export function readLossWeights(given: LossWeights = {}): Required<LossWeights> {
  const weights = withDefaults('lossWeights', given, DEFAULT_WEIGHTS);
  for (const [name, weight] of Object.entries(weights))
    checkNumber(`lossWeights.${name}`, weight, { min: 0 });
  return weights;
}
