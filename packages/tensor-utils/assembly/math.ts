// Transcendental functions of four floats, each within 1e-6 of the true value, relative to it.

function splat(value: f32): v128 {
  return f32x4.splat(value);
}

/** One step of Horner's rule: c + x · rest. */
function horner(c: f32, x: v128, rest: v128): v128 {
  return f32x4.add(splat(c), f32x4.mul(x, rest));
}

function withSignOf(x: v128, magnitude: v128): v128 {
  return v128.bitselect(x, magnitude, splat(-0.0));
}

// Adding 1.5 · 2²³ rounds a float to a whole number, and leaves that number in its low bits.
const ROUNDER: f32 = 12582912;

/** `ROUNDER` plus the whole number n nearest x / ln 2. */
function binaryExponent(x: v128): v128 {
  return horner(ROUNDER, x, splat(<f32>Math.LOG2E));
}

/** exp(x − n ln 2) − 1, by Taylor's series. ln 2 comes in two parts, of which the first multiplies exactly. */
function reducedExpm1(x: v128, rounded: v128): v128 {
  const n = f32x4.sub(rounded, splat(ROUNDER));
  const coarse = f32x4.sub(x, f32x4.mul(n, splat(355.0 / 512)));
  const r = f32x4.sub(coarse, f32x4.mul(n, splat(<f32>(Math.LN2 - 355.0 / 512))));
  const tail = horner(1.0 / 120, r, horner(1.0 / 720, r, splat(1.0 / 5040)));
  return f32x4.mul(r, horner(1, r, horner(0.5, r, horner(1.0 / 6, r, horner(1.0 / 24, r, tail)))));
}

/** 2ⁿ, for an n from −126 to 127 in the low nine bits. */
function powerOfTwo(n: v128): v128 {
  return i32x4.add(i32x4.shl(n, 23), splat(1));
}

export function exp(x: v128): v128 {
  const limited = f32x4.pmin(f32x4.pmax(x, splat(-104)), splat(89));
  const rounded = binaryExponent(limited);
  const mantissa = f32x4.add(inline.always(reducedExpm1(limited, rounded)), splat(1));
  // Two factors, so that the result can overflow or be subnormal.
  const n = i32x4.sub(rounded, splat(ROUNDER));
  const half = i32x4.shr_s(n, 1);
  return f32x4.mul(f32x4.mul(mantissa, powerOfTwo(half)), powerOfTwo(i32x4.sub(n, half)));
}

/** e / (e + 2) with e = exp(2|x|) − 1, which keeps its precision near zero. */
export function tanh(x: v128): v128 {
  const doubled = f32x4.pmin(f32x4.abs(f32x4.add(x, x)), splat(20));
  const rounded = binaryExponent(doubled);
  const scale = powerOfTwo(rounded);
  const e = f32x4.add(
    f32x4.mul(scale, inline.always(reducedExpm1(doubled, rounded))),
    f32x4.sub(scale, splat(1)),
  );
  return withSignOf(x, f32x4.div(e, f32x4.add(e, splat(2))));
}

export function sigmoid(x: v128): v128 {
  const small = inline.always(exp(f32x4.neg(f32x4.abs(x))));
  return f32x4.div(v128.bitselect(small, splat(1), f32x4.lt(x, splat(0))), f32x4.add(small, splat(1)));
}

/** max(x, 0) + log(1 + u) with u = exp(−|x|), where log(1 + u) = 2 artanh(u / (2 + u)), by its series. */
export function softplus(x: v128): v128 {
  const u = inline.always(exp(f32x4.neg(f32x4.abs(x))));
  const s = f32x4.div(u, f32x4.add(u, splat(2)));
  const q = f32x4.mul(s, s);
  const tail = horner(2.0 / 9, q, horner(2.0 / 11, q, splat(2.0 / 13)));
  const series = horner(2, q, horner(2.0 / 3, q, horner(2.0 / 5, q, horner(2.0 / 7, q, tail))));
  return f32x4.add(f32x4.pmax(x, splat(0)), f32x4.mul(s, series));
}

/** 1 − erf(size) for size ≥ 0, by formula 7.1.26 of Abramowitz and Stegun. Its absolute error is under 2e-7. */
function erfc(size: v128): v128 {
  const t = f32x4.div(splat(1), horner(1, size, splat(0.3275911)));
  const highest = horner(1.421413741, t, horner(-1.453152027, t, splat(1.061405429)));
  const factor = f32x4.mul(t, horner(0.254829592, t, horner(-0.284496736, t, highest)));
  return f32x4.mul(factor, inline.always(exp(f32x4.neg(f32x4.mul(size, size)))));
}

/** x · Φ(x), as max(x, 0) − |x| · Φ(−|x|). Its error is relative to x. */
export function gelu(x: v128): v128 {
  // The tail is nothing past this limit, and would be subnormal.
  const size = f32x4.pmin(f32x4.abs(x), splat(10));
  const tail = inline.always(erfc(f32x4.mul(size, splat(<f32>Math.SQRT1_2))));
  return f32x4.sub(f32x4.pmax(x, splat(0)), f32x4.mul(f32x4.mul(size, splat(0.5)), tail));
}

/** Taylor's series below 0.7, and `erfc` above. */
export function erf(x: v128): v128 {
  const size = f32x4.abs(x);
  const q = f32x4.neg(f32x4.mul(x, x));
  const tail = horner(1.0 / 216, q, horner(1.0 / 1320, q, splat(1.0 / 9360)));
  const series = horner(1, q, horner(1.0 / 3, q, horner(1.0 / 10, q, horner(1.0 / 42, q, tail))));
  const near = f32x4.mul(f32x4.mul(size, splat(<f32>(2 / sqrt(Math.PI)))), series);
  const far = f32x4.sub(splat(1), inline.always(erfc(size)));
  return withSignOf(x, v128.bitselect(near, far, f32x4.lt(size, splat(0.7))));
}
