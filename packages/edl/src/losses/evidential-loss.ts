import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber } from '@uq/tensor-utils';
import { checkBatch } from '../dirichlet/check-batch.ts';
import { CONCENTRATION_KEYS, type ConcentrationOptions, concentration } from '../dirichlet/concentration.ts';
import { type EvidentialLossName, findDataTerm } from './data-terms.ts';
import { addKlTerm } from './kl-term.ts';

/** Options of {@link evidentialLoss}. */
export interface EvidentialLossOptions extends ConcentrationOptions {
  /** Default `'squared'`. */
  loss?: EvidentialLossName;
  /** The weight of {@link misleadingEvidenceKl}; see {@link annealedWeight}. Default 0. */
  klWeight?: number;
}

/**
 * The evidential loss of each row, from logits: a data term on α = {@link concentration}, plus the weighted KL term.
 *
 * @param logits - `[batch, classes]`.
 * @param targets - One-hot labels of the same shape.
 * @returns `[batch]`.
 */
export function evidentialLoss(
  logits: tf.Tensor,
  targets: tf.Tensor,
  options: EvidentialLossOptions = {},
): tf.Tensor1D {
  checkKeys('options', options, [...CONCENTRATION_KEYS, 'loss', 'klWeight']);
  checkBatch({ logits, targets });
  const { loss, klWeight = 0, ...link } = options;
  checkNumber('klWeight', klWeight, { min: 0 });
  return tf.tidy(() => {
    const alpha = concentration(logits, link);
    return addKlTerm(findDataTerm(loss)(alpha, targets), alpha, targets, klWeight, link.prior ?? 1);
  });
}
