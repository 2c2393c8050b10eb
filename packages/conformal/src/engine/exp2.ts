const { fround } = Math;

/** Powers are clamped here, where the result is 0. */
export const LOWEST = -127;
/** Adding 1.5 · 2²³ rounds a float32 to a whole number. With the 127, its low bits are then a biased exponent. */
export const ROUNDER = 12582912 + 127;

// The minimax polynomial of 2^f on [−½, ½] that is exactly 1 at 0. Its relative error is below 1e-7.
export const C1 = /* @__PURE__ */ fround(0.69314700365);
export const C2 = /* @__PURE__ */ fround(0.24022242);
export const C3 = /* @__PURE__ */ fround(0.055507336);
export const C4 = /* @__PURE__ */ fround(0.009671513);
export const C5 = /* @__PURE__ */ fround(0.0013264727);

const POWERS = /* @__PURE__ */ Float32Array.from({ length: 128 }, (_, n) => (n < 127 ? 2 ** -n : 0));

/** 2^power for a float32 power ≤ 0, with each step rounded as one SIMD lane rounds it. */
export function exp2(power: number): number {
  const x = Math.max(power, LOWEST);
  const whole = fround(x + ROUNDER) - ROUNDER;
  const f = x - whole;
  let sum = fround(fround(C5 * f) + C4);
  sum = fround(fround(sum * f) + C3);
  sum = fround(fround(sum * f) + C2);
  sum = fround(fround(sum * f) + C1);
  sum = fround(fround(sum * f) + 1);
  return fround(sum * POWERS[-whole | 0]);
}
