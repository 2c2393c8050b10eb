import * as tf from '@tensorflow/tfjs-core';
import { checkNumber } from '@uq/tensor-utils';
import { checkBatch } from '../dirichlet/check-batch.ts';
import { checkPrior } from '../dirichlet/concentration.ts';
import { dirichletKl } from '../dirichlet/kl.ts';

/**
 * The penalty on evidence for wrong classes: KL(Dir α̃ ‖ Dir prior), where α̃ is α with the true class set to `prior`.
 *
 * @param alpha - `[batch, classes]`.
 * @param targets - One-hot labels of the same shape.
 * @returns `[batch]`.
 */
export function misleadingEvidenceKl(alpha: tf.Tensor, targets: tf.Tensor, prior = 1): tf.Tensor1D {
  checkBatch({ alpha, targets });
  checkPrior(prior);
  return tf.tidy(() => dirichletKl(tf.add(tf.mul(tf.sub(1, targets), alpha), tf.mul(targets, prior)), prior));
}

/** The KL term's weight, min(1, epoch / annealEpochs), with epochs counted from 0. With no annealing it is 1. */
export function annealedWeight(epoch: number, annealEpochs = 10): number {
  checkNumber('epoch', epoch, { min: 0 });
  return epoch >= checkNumber('annealEpochs', annealEpochs, { min: 0 }) ? 1 : epoch / annealEpochs;
}

/** The weight of the KL term over a run. */
export interface AnnealingOptions {
  /** The final weight. Default 1. */
  klWeight?: number;
  /** The weight rises from 0 over this many epochs. Default 10. */
  annealEpochs?: number;
}

/** The keys of {@link AnnealingOptions}. */
export const ANNEALING_KEYS = ['klWeight', 'annealEpochs'];

/** Checks the two options, and returns the weight at each epoch. Other keys are left to the caller. */
export function readAnnealing(options: AnnealingOptions): (epoch: number) => number {
  const { klWeight = 1, annealEpochs = 10 } = options;
  checkNumber('klWeight', klWeight, { min: 0 });
  checkNumber('annealEpochs', annealEpochs, { min: 0 });
  return (epoch) => klWeight * annealedWeight(epoch, annealEpochs);
}

/** `rows` plus `weight` times {@link misleadingEvidenceKl}, which is not computed at weight 0. */
export function addKlTerm(
  rows: tf.Tensor1D,
  alpha: tf.Tensor,
  targets: tf.Tensor,
  weight: number,
  prior: number,
): tf.Tensor1D {
  return weight === 0 ? rows : tf.add(rows, tf.mul(misleadingEvidenceKl(alpha, targets, prior), weight));
}
