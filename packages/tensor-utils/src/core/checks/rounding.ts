/** How far a sum of probabilities may be from 1 with no sign of why: float16, or a few printed digits. */
export const SUM_TOLERANCE = 0.01;

/** How far float32 arithmetic, such as 1 − a − b, can take one probability below 0 or above 1. */
export const OVERSHOOT = 1e-6;

/** Steps that values are rounded to, and the most that each value then moves. Quantisers may round down. */
const GRIDS = [
  [1e-2, 5e-3],
  [1 / 127, 1 / 127],
  [1 / 128, 1 / 128],
  [1 / 255, 1 / 255],
  [1 / 256, 1 / 256],
  [1e-3, 5e-4],
  [1e-4, 5e-5],
  [1e-5, 5e-6],
];

function areMultiples(values: readonly number[], step: number, tolerance: number): boolean {
  return values.every((value) => Math.abs(value - step * Math.round(value / step)) <= tolerance);
}

/** Whether the values were rounded to steps that are coarse enough to have moved their sum from 1 to `sum`. */
function roundingExplains(row: ArrayLike<number>, sum: number): boolean {
  const positive = Array.from(row).filter((value) => value > 0);
  // A value of 0 can only have been rounded down.
  const moved = (Math.abs(sum - 1) - 1e-7) / (sum < 1 ? row.length : positive.length);
  // The tolerance admits steps of 1/256 that were then printed to four decimals.
  if (GRIDS.some(([step, most]) => moved <= most && areMultiples(positive, step, Math.min(step / 50, 6e-5))))
    return true;
  // An 8-bit quantiser may have fitted its step to the range that it saw.
  const least = positive.reduce((a, b) => Math.min(a, b));
  for (let count = Math.ceil(least * 250); count < 256 && least / count >= moved; count++) {
    if (areMultiples(positive, least / count, 2e-7)) return true;
  }
  return false;
}

/**
 * Whether a row holds the probability of every class: none is negative, and they sum to 1 within 0.01, or within what
 * their rounding to a few decimals or to 8 bits explains.
 *
 * @internal
 */
export function areProbabilities(row: ArrayLike<number>): boolean {
  let sum = 0;
  for (let k = 0; k < row.length; k++) {
    if (!(row[k] >= -OVERSHOOT && row[k] <= 1 + SUM_TOLERANCE)) return false;
    sum += row[k];
  }
  return Math.abs(sum - 1) <= SUM_TOLERANCE || (sum > 0 && roundingExplains(row, sum));
}
