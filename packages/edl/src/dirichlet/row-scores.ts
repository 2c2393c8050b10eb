import { digamma } from '@uq/tensor-utils';
import type { EvidenceActivation } from './concentration.ts';

/**
 * The scores of every evidential classifier, besides the common ones. `vacuity` is inversely proportional to α₀ = Σα,
 * and is 1 for a row with no evidence. `mutualInformation` and `expectedEntropy` are the two parts of the entropy.
 */
export type DirichletScore = 'vacuity' | 'mutualInformation' | 'expectedEntropy';

/** Every {@link DirichletScore}. */
export const DIRICHLET_SCORES = ['vacuity', 'mutualInformation', 'expectedEntropy'] as const;

/** Float64 needs no `logitLimit`, which would make confident rows tie. This only keeps the sum finite. */
const LARGEST_EXPONENT = 600;

/** Each activation in float64. */
export const EVIDENCE: Record<EvidenceActivation, (logit: number) => number> = {
  softplus: (z) => Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z))),
  exp: (z) => Math.exp(Math.min(z, LARGEST_EXPONENT)),
  relu: (z) => Math.max(z, 0),
};

/** ψ(x + 1) − ln x. For large x the two agree in every digit, so their difference comes from its series. */
function digammaGap(x: number): number {
  return x > 1e4 ? (0.5 - 1 / (12 * x)) / x : digamma(x + 1) - Math.log(x);
}

/**
 * The Dirichlet's mean and scores for one row of logits, in float64.
 *
 * @param flat - The concentration that stands for no evidence.
 */
export function scoreRow(
  logits: ArrayLike<number>,
  { evidence, prior }: { evidence: EvidenceActivation; prior: number },
  flat = prior,
): { probabilities: number[]; uncertainty: Record<DirichletScore, number> } {
  const alpha = Array.from(logits, (z) => EVIDENCE[evidence](z) + prior);
  const strength = alpha.reduce((sum, value) => sum + value);
  const probabilities = alpha.map((value) => value / strength);
  const expected = (term: (value: number) => number): number =>
    alpha.reduce((sum, value, k) => sum + probabilities[k] * term(value), 0);
  const [totalGap, totalDigamma] = [digammaGap(strength), digamma(strength + 1)];
  return {
    probabilities,
    uncertainty: {
      vacuity: (alpha.length * flat) / strength,
      mutualInformation: expected((value) => digammaGap(value) - totalGap),
      expectedEntropy: expected((value) => totalDigamma - digamma(value + 1)),
    },
  };
}
