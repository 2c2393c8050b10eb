import type { CheckedPredictions } from './data.ts';

/**
 * How far each target lies below `lower`, above `upper`, or on either side, in spreads (Romano et al., 2019, Eq. 9).
 * It is negative between the quantiles. A score is raised in its last places until its interval holds the target in
 * floating point, so a target that ties with the threshold is never rounded out.
 */
export function scoreTargets(
  { rows, quantiles, lower, upper, spreads }: CheckedPredictions,
  targets: ArrayLike<number>,
  side: 'below' | 'above' | 'both',
): Float64Array {
  const scores = new Float64Array(rows);
  const isAbsolute = side === 'both' && !quantiles;
  for (let i = 0; i < rows; i++) {
    const target = targets[i];
    const low = side === 'above' ? -Infinity : lower[i];
    const high = side === 'below' ? Infinity : upper[i];
    const spread = spreads ? spreads[i] : 1;
    // The larger of two costs a branch that no processor can predict.
    let score = isAbsolute ? Math.abs(target - low) : Math.max(low - target, target - high);
    if (spreads) score /= spread;
    if (score === -Infinity) score = -Number.MAX_VALUE;
    while (low - score * spread > target || high + score * spread < target)
      score += Math.abs(score) * Number.EPSILON || Number.MIN_VALUE;
    scores[i] = score;
  }
  return scores;
}
