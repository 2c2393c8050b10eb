// The transforms of Winograd's F(4 × 4, 3 × 3) and F(2 × 2, 5 × 5): Y = Aᵀ[(G g Gᵀ) ⊙ (Bᵀ d B)]A, for a 6 × 6 tile d and a
// filter g (Lavin and Gray, 2016). They evaluate polynomials at 0, ±P, ±Q and ∞. These points round less than ±1 and ±2 do.

const P: f32 = 0.625;
const Q: f32 = 1.5;
const P2: f32 = P * P;
const Q2: f32 = Q * Q;
// The factors of G's rows: one over the product of a point's distances from the others.
const AT_ZERO: f32 = 1 / (P2 * Q2);
const AT_P: f32 = 1 / (2 * P2 * (P2 - Q2));
const AT_Q: f32 = 1 / (2 * Q2 * (Q2 - P2));

/** A gradient's matrix is the transpose of its value's. */
export enum Transform {
  /** Bᵀ, from 6 pixels to 6 points. */
  Input,
  /** G, from 3 or 5 taps to 6 points. */
  Filter,
  OutputGradient,
  /** Aᵀ, from 6 points to 4 or 2 pixels. */
  Output,
  FilterGradient,
}

function times(factor: f32, x: v128): v128 {
  return f32x4.mul(f32x4.splat(factor), x);
}

function mix(aFactor: f32, a: v128, bFactor: f32, b: v128): v128 {
  return f32x4.add(times(aFactor, a), times(bFactor, b));
}

/** Writes a polynomial's values at a point and at its negative, from its even and odd parts. */
function storePair(to: usize, step: usize, even: v128, odd: v128): void {
  v128.store(to, f32x4.add(even, odd));
  v128.store(to + step, f32x4.sub(even, odd));
}

/** A polynomial's even or odd part: the first `count` terms of `factor · (a + square · b + square² · c)`. */
function terms(count: usize, factor: f32, square: f32, a: v128, b: v128, c: v128): v128 {
  let sum = factor === 1 ? a : times(factor, a);
  if (count > 1) sum = f32x4.add(sum, times(factor * square, b));
  return count > 2 ? f32x4.add(sum, times(factor * square * square, c)) : sum;
}

/** Takes a line of `side` pixels or taps, from `a` on, to six points. Those past its end are not used. */
function lineToPoints(
  kind: Transform,
  side: usize,
  to: usize,
  step: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  e: v128,
  f: v128,
): void {
  const atP = to + step;
  const atQ = to + 3 * step;
  if (kind === Transform.Input) {
    v128.store(to, f32x4.add(inline.always(mix(P2 * Q2, a, -(P2 + Q2), c)), e));
    inline.always(storePair(atP, step, f32x4.sub(e, times(Q2, c)), times(P, f32x4.sub(d, times(Q2, b)))));
    inline.always(storePair(atQ, step, f32x4.sub(e, times(P2, c)), times(Q, f32x4.sub(d, times(P2, b)))));
    v128.store(to + 5 * step, f32x4.add(inline.always(mix(P2 * Q2, b, -(P2 + Q2), d)), f));
    return;
  }
  const p: f32 = kind === Transform.Filter ? AT_P : 1;
  const q: f32 = kind === Transform.Filter ? AT_Q : 1;
  v128.store(to, kind === Transform.Filter ? times(AT_ZERO, a) : a);
  const evenP = inline.always(terms((side + 1) / 2, p, P2, a, c, e));
  inline.always(storePair(atP, step, evenP, inline.always(terms(side / 2, p * P, P2, b, d, f))));
  const evenQ = inline.always(terms((side + 1) / 2, q, Q2, a, c, e));
  inline.always(storePair(atQ, step, evenQ, inline.always(terms(side / 2, q * Q, Q2, b, d, f))));
  // A polynomial's value at infinity is its last coefficient.
  v128.store(to + 5 * step, side === 2 ? b : side === 3 ? c : side === 4 ? d : e);
}

/** Takes six points to a line of `side` pixels or taps, which go `offset` bytes after the addresses in `table`. */
function lineFromPoints(
  kind: Transform,
  side: usize,
  table: usize,
  offset: usize,
  from: usize,
  step: usize,
): void {
  const zero = v128.load(from);
  const plusP = v128.load(from + step);
  const minusP = v128.load(from + 2 * step);
  const plusQ = v128.load(from + 3 * step);
  const minusQ = v128.load(from + 4 * step);
  const infinity = v128.load(from + 5 * step);
  const evenP = f32x4.add(plusP, minusP);
  const oddP = f32x4.sub(plusP, minusP);
  const evenQ = f32x4.add(plusQ, minusQ);
  const oddQ = f32x4.sub(plusQ, minusQ);
  const isOutput = kind === Transform.Output;
  const p: f32 = isOutput ? 1 : AT_P;
  const q: f32 = isOutput ? 1 : AT_Q;
  const others = isOutput ? f32x4.add(evenP, evenQ) : inline.always(mix(p, evenP, q, evenQ));
  v128.store(offset + load<u32>(table), f32x4.add(isOutput ? zero : times(AT_ZERO, zero), others));
  let value = inline.always(mix(p * P, oddP, q * Q, oddQ));
  if (side > 2) {
    v128.store(offset + load<u32>(table, 4), value);
    value = inline.always(mix(p * P2, evenP, q * Q2, evenQ));
  }
  if (side > 3) {
    v128.store(offset + load<u32>(table, 8), value);
    value = inline.always(mix(p * P * P2, oddP, q * Q * Q2, oddQ));
  }
  if (side > 4) {
    v128.store(offset + load<u32>(table, 12), value);
    value = inline.always(mix(p * P2 * P2, evenP, q * Q2 * Q2, evenQ));
  }
  v128.store(offset + load<u32>(table + 4 * (side - 1)), f32x4.add(value, infinity));
}

/** The bytes of `scratch` that a transform needs: a tile that is transformed along one axis, and its six rows' addresses. */
export const TRANSFORM_SCRATCH = 36 * 16 + 32;

/**
 * Takes four channels of a square of `side` pixels or taps to 36 points, `step` bytes apart. `table` lists the square's
 * addresses row by row, and the channels are `offset` bytes after each.
 */
export function toPoints(
  kind: Transform,
  side: usize,
  to: usize,
  step: usize,
  table: usize,
  offset: usize,
  scratch: usize,
): void {
  for (let half = scratch; half < scratch + 16 * side; half += 16, table += 4 * side) {
    const a = v128.load(offset + load<u32>(table));
    const b = v128.load(offset + load<u32>(table, 4));
    const c = side > 2 ? v128.load(offset + load<u32>(table, 8)) : a;
    const d = side > 3 ? v128.load(offset + load<u32>(table, 12)) : a;
    const e = side > 4 ? v128.load(offset + load<u32>(table, 16)) : a;
    const f = side > 5 ? v128.load(offset + load<u32>(table, 20)) : a;
    inline.always(lineToPoints(kind, side, half, 96, a, b, c, d, e, f));
  }
  for (let half = scratch; half < scratch + 36 * 16; half += 96, to += 6 * step) {
    const a = v128.load(half);
    const b = v128.load(half, 16);
    const c = side > 2 ? v128.load(half, 32) : a;
    const d = side > 3 ? v128.load(half, 48) : a;
    const e = side > 4 ? v128.load(half, 64) : a;
    const f = side > 5 ? v128.load(half, 80) : a;
    inline.always(lineToPoints(kind, side, to, step, a, b, c, d, e, f));
  }
}

/** The way back from `toPoints`. */
export function fromPoints(
  kind: Transform,
  side: usize,
  table: usize,
  offset: usize,
  from: usize,
  step: usize,
  scratch: usize,
): void {
  const rows = scratch + 36 * 16;
  v128.store(rows, i32x4(0, 96, 192, 288));
  store<u32>(rows, 384, 16);
  for (let half = scratch; half < scratch + 96; half += 16, from += 6 * step)
    inline.always(lineFromPoints(kind, side, rows, half, from, step));
  for (let half = scratch; half < scratch + 96 * side; half += 96, table += 4 * side)
    inline.always(lineFromPoints(kind, side, table, offset, half, 16));
}
