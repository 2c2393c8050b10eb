// How far a target lies outside a model's prediction, in spreads. Negative where it lies between the quantiles.
import type { Outputs } from './data.ts';

/**
 * (target − edge) / spread, raised in its last places until edge + score · spread reaches the target in floating point.
 * So a target whose score ties with the threshold is never rounded out of its interval.
 */
function reach(edge: number, target: number, spread: number): number {
  let score = Math.max((target - edge) / spread, -Number.MAX_VALUE);
  while (edge + score * spread < target) score += Math.abs(score) * Number.EPSILON || Number.MIN_VALUE;
  return score;
}

/** Each row's score: by its distance below `lower`, above `upper`, or the larger (Romano et al., 2019, Eq. 9). */
export function scoreTargets(
  { rows, lower, upper, spreads }: Outputs,
  targets: ArrayLike<number>,
  side: 'below' | 'above' | 'both',
): Float64Array {
  const scores = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    const spread = spreads ? spreads[i] : 1;
    const below = side === 'above' ? -Infinity : reach(-lower[i], -targets[i], spread);
    const above = side === 'below' ? -Infinity : reach(upper[i], targets[i], spread);
    scores[i] = Math.max(below, above);
  }
  return scores;
}
