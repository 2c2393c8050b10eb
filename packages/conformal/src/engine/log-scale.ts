// A very sure model's scores lie within 1e-16 of a bound, such as 1 for 1 − p, where float64 would tie them all.
// So a score's distance from its bound goes on a logarithmic scale once it is below NEAR_BOUND. That keeps the order of
// scores, which alone decides sets, and moves none by more than NEAR_BOUND.

/** Distances below this go on the logarithmic scale. */
export const NEAR_BOUND = 1e-7;

const SCALE = NEAR_BOUND * /* @__PURE__ */ Math.log(NEAR_BOUND);

/** What stands for a distance below {@link NEAR_BOUND}, from its logarithm. It rises with it, from 0 to NEAR_BOUND. */
export function toLogScale(logDistance: number): number {
  return SCALE / logDistance;
}

/** The logarithm of the distance that any value stands for: the inverse of {@link toLogScale} below {@link NEAR_BOUND}. */
export function fromLogScale(value: number): number {
  if (!(value > 0)) return -Infinity;
  return value < NEAR_BOUND ? SCALE / value : Math.log(value);
}
