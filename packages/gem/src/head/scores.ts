import { digamma } from '@uq/tensor-utils';
import type { OutputRow } from '@uq/tensor-utils/train';

/**
 * A score of GEM's own. A larger one always means less trust.
 *
 * - `vacuity`: classes / α₀, for the total evidence α₀ of Eq. 11, after ρ.
 * - `mutualInformation`: between the label and the class probabilities, under the mixture of Dirichlets.
 * - `disagreement`: the part of that between the heads: Eq. 20, with the mean before the gate.
 * - `conflict`: Appendix F.2's blend of the variance of the heads' means and the mean of their variances.
 * - `energy`: the learned E.
 * - `density`: −ln ρ.
 */
export type GemScore = 'vacuity' | 'mutualInformation' | 'disagreement' | 'conflict' | 'energy' | 'density';

/** Every {@link GemScore}. */
export const GEM_SCORES = [
  'vacuity',
  'mutualInformation',
  'disagreement',
  'conflict',
  'energy',
  'density',
] as const;

function entropyTerm(probability: number): number {
  return probability > 0 ? -probability * Math.log(probability) : 0;
}

/** One row's scores, in float64. */
export function scoreRow(row: OutputRow, conflictMix: number): Record<GemScore, number> {
  const classes = row.logits.length;
  // Float32 weights miss a sum of 1 by more than a confident row's mutual information.
  const weightSum = row.weights.reduce((sum, weight) => sum + weight, 0);
  const heads = Array.from(row.weights, (weight, k) => {
    const alpha = row.alpha.subarray(k * classes, (k + 1) * classes);
    const total = alpha.reduce((sum, value) => sum + value, 0);
    return { weight: weight / weightSum, alpha, total, totalDigamma: digamma(total + 1) };
  });
  let [mutualInformation, disagreement, between, within] = [0, 0, 0, 0];
  for (let c = 0; c < classes; c++) {
    const mean = heads.reduce((sum, { weight, alpha, total }) => sum + (weight * alpha[c]) / total, 0);
    mutualInformation += entropyTerm(mean);
    disagreement += entropyTerm(mean);
    for (const { weight, alpha, total, totalDigamma } of heads) {
      const share = alpha[c] / total;
      mutualInformation -= weight * share * (totalDigamma - digamma(alpha[c] + 1));
      disagreement -= weight * entropyTerm(share);
      between += weight * (share - mean) ** 2;
      within += (weight * share * (1 - share)) / (total + 1);
    }
  }
  return {
    vacuity: classes / heads.reduce((sum, { weight, total }) => sum + weight * total, 0),
    mutualInformation: Math.max(0, mutualInformation),
    disagreement: Math.max(0, disagreement),
    conflict: (1 - conflictMix) * between + conflictMix * within,
    energy: row.energy[0],
    density: Math.abs(row.logScale[0]),
  };
}
