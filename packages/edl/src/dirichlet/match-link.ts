import { argmax, softmax } from '@uq/tensor-utils';
import type { ConcentrationOptions } from './concentration.ts';
import { EVIDENCE } from './row-scores.ts';

/** About so many logits are looked at, which is plenty for two numbers. */
const VALUES = 2 ** 15;
const SMALLEST_MOVE = 1 / 16;
/** A smaller fall in the mean squared error is not worth more evidence. */
const LEAST_GAIN = 1e-5;
/** An error in the mean confidence shows in every row, so it counts more than errors that cancel. */
const BIAS_WEIGHT = 10;

/**
 * The gain and shift with which the Dirichlet's mean for gain · z + shift comes nearest to softmax(z), in squared
 * error. A prior of 1 on each of 100 classes leaves 90% to one of them only at an evidence near 900, so calibrated
 * logits must be stretched before they can serve as evidence.
 *
 * @param logits - Calibrated, of rows that were held out.
 */
export function matchLink(
  logits: readonly ArrayLike<number>[],
  { evidence, prior }: Required<ConcentrationOptions>,
): [gain: number, shift: number] {
  const stride = Math.ceil((logits.length * (logits[0]?.length ?? 0)) / VALUES);
  const rows = logits
    .filter((_, row) => row % stride === 0)
    .map((z) => ({ z, wanted: softmax(z), top: argmax(z) }));
  const alpha = new Float64Array(logits[0]?.length ?? 0);
  const error = ([logGain, threshold]: number[]): number => {
    const gain = Math.exp(logGain);
    let [sum, excess] = [0, 0];
    for (const { z, wanted, top } of rows) {
      let strength = 0;
      for (let k = 0; k < z.length; k++) {
        alpha[k] = EVIDENCE[evidence](gain * (z[k] - threshold)) + prior;
        strength += alpha[k];
      }
      for (let k = 0; k < z.length; k++) sum += (alpha[k] / strength - wanted[k]) ** 2;
      excess += alpha[top] / strength - wanted[top];
    }
    return sum / rows.length + BIAS_WEIGHT * (excess / rows.length) ** 2;
  };
  // A compass search. With a threshold in place of the shift, the two directions hardly interfere.
  let best = [0, 0];
  let least = error(best);
  for (let move = 2; move >= SMALLEST_MOVE; ) {
    const from = best;
    for (const axis of [0, 1]) {
      for (const change of [move, -move]) {
        const point = best.with(axis, best[axis] + change);
        const tried = error(point);
        if (tried < least - LEAST_GAIN) [best, least] = [point, tried];
      }
    }
    if (best === from) move /= 2;
  }
  return [Math.exp(best[0]), -Math.exp(best[0]) * best[1]];
}
