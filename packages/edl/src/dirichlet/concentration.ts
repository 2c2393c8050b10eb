import * as tf from '@tensorflow/tfjs-core';
import { checkChoice, checkKeys, checkNumber } from '@uq/tensor-utils';
import { softplus } from '@uq/tensor-utils/nn';
import { checkBatch } from './check-batch.ts';

/** What turns a logit into evidence, which is never negative. */
export type EvidenceActivation = 'softplus' | 'exp' | 'relu';

/** How logits become the concentrations of a Dirichlet distribution. */
export interface ConcentrationOptions {
  /** Default `'softplus'`. */
  evidence?: EvidenceActivation;
  /** The concentration of a class with no evidence: at least 1e-8. Default 1. */
  prior?: number;
  /** `'exp'` clips logits to ± this, at most 25. A clipped logit gets no gradient. Default 10. */
  logitLimit?: number;
}

/** The keys of {@link ConcentrationOptions}. */
export const CONCENTRATION_KEYS = ['evidence', 'prior', 'logitLimit'];

/** Returns `prior` if it is large enough for ψ″(prior) to fit in float32. */
export function checkPrior(prior: number): number {
  return checkNumber('prior', prior, { min: 1e-8 });
}

/** Checks the three options, and fills in their defaults. Other keys are left to the caller. */
export function readConcentrationOptions(options: ConcentrationOptions): Required<ConcentrationOptions> {
  const { evidence = 'softplus', prior = 1, logitLimit = 10 } = options;
  return {
    evidence: checkChoice('evidence', evidence, ['softplus', 'exp', 'relu']),
    prior: checkPrior(prior),
    logitLimit: checkNumber('logitLimit', logitLimit, { above: 0, max: 25 }),
  };
}

/**
 * α = evidence(logits) + prior.
 *
 * @param logits - `[batch, classes]`.
 * @returns `[batch, classes]`, above 0.
 */
export function concentration(logits: tf.Tensor, options: ConcentrationOptions = {}): tf.Tensor2D {
  checkKeys('options', options, CONCENTRATION_KEYS);
  checkBatch({ logits });
  const { evidence, prior, logitLimit } = readConcentrationOptions(options);
  const exp = (z: tf.Tensor): tf.Tensor => tf.exp(tf.clipByValue(z, -logitLimit, logitLimit));
  const activate = { softplus, exp, relu: tf.relu }[evidence];
  return tf.tidy(() => tf.add<tf.Tensor2D>(activate(logits), prior));
}
