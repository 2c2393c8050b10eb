// A very sure model's scores lie within 1e-16 of a bound, such as 1 for 1 − p, where float64 would tie them all.
// So a score's distance from its bound goes on a logarithmic scale once it is below FINE. That keeps the order of
// scores, which alone decides sets, and moves none by more than FINE.

/** Distances below this are squeezed. */
export const FINE = 1e-7;

const SCALE = FINE * /* @__PURE__ */ Math.log(FINE);

/** What stands for a distance below {@link FINE}, from its logarithm. It rises with it, from 0 to FINE. */
export function squeeze(logDistance: number): number {
  return SCALE / logDistance;
}

/** The logarithm of the distance that any value stands for: the inverse of {@link squeeze} below {@link FINE}. */
export function unsqueeze(value: number): number {
  if (!(value > 0)) return -Infinity;
  return value < FINE ? SCALE / value : Math.log(value);
}
