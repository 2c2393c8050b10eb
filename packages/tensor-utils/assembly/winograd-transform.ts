// The transforms of Winograd's F(4 × 4, 3 × 3): Y = Aᵀ[(G g Gᵀ) ⊙ (Bᵀ d B)]A, for a 6 × 6 tile d and a filter g
// (Lavin and Gray, 2016). They evaluate polynomials at 0, ±P, ±Q and ∞. These points round less than ±1 and ±2 do.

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
  /** G, from 3 taps to 6 points. */
  Filter,
  OutputGradient,
  /** Aᵀ, from 6 points to 4 pixels. */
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

/** Takes one line of pixels or taps to six points. Those past the kind's length are not used. */
function lineToPoints(
  kind: Transform,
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
  } else if (kind === Transform.Filter) {
    v128.store(to, times(AT_ZERO, a));
    inline.always(storePair(atP, step, inline.always(mix(AT_P, a, AT_P * P2, c)), times(AT_P * P, b)));
    inline.always(storePair(atQ, step, inline.always(mix(AT_Q, a, AT_Q * Q2, c)), times(AT_Q * Q, b)));
    v128.store(to + 5 * step, c);
  } else {
    v128.store(to, a);
    inline.always(storePair(atP, step, f32x4.add(a, times(P2, c)), inline.always(mix(P, b, P * P2, d))));
    inline.always(storePair(atQ, step, f32x4.add(a, times(Q2, c)), inline.always(mix(Q, b, Q * Q2, d))));
    v128.store(to + 5 * step, d);
  }
}

/** Takes six points to one line of pixels or taps, at the addresses `to0` to `to3`. */
function lineFromPoints(
  kind: Transform,
  to0: usize,
  to1: usize,
  to2: usize,
  to3: usize,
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
  if (kind === Transform.Output) {
    v128.store(to0, f32x4.add(zero, f32x4.add(evenP, evenQ)));
    v128.store(to1, inline.always(mix(P, oddP, Q, oddQ)));
    v128.store(to2, inline.always(mix(P2, evenP, Q2, evenQ)));
    v128.store(to3, f32x4.add(inline.always(mix(P * P2, oddP, Q * Q2, oddQ)), infinity));
  } else {
    v128.store(to0, f32x4.add(times(AT_ZERO, zero), inline.always(mix(AT_P, evenP, AT_Q, evenQ))));
    v128.store(to1, inline.always(mix(AT_P * P, oddP, AT_Q * Q, oddQ)));
    v128.store(to2, f32x4.add(inline.always(mix(AT_P * P2, evenP, AT_Q * Q2, evenQ)), infinity));
  }
}

/** The bytes of `scratch` that a transform needs: a tile that is transformed along one axis. */
export const TRANSFORM_SCRATCH = 36 * 16;

/**
 * Takes four channels of a square of pixels or taps to 36 points, `step` bytes apart. `table` lists the square's
 * addresses row by row, and the channels are `offset` bytes after each.
 */
export function toPoints(
  kind: Transform,
  to: usize,
  step: usize,
  table: usize,
  offset: usize,
  scratch: usize,
): void {
  const side: usize = kind === Transform.Input ? 6 : kind === Transform.Filter ? 3 : 4;
  for (let half = scratch; half < scratch + 16 * side; half += 16, table += 4 * side) {
    const a = v128.load(offset + load<u32>(table));
    const b = v128.load(offset + load<u32>(table, 4));
    const c = v128.load(offset + load<u32>(table, 8));
    const d = kind !== Transform.Filter ? v128.load(offset + load<u32>(table, 12)) : a;
    const e = kind === Transform.Input ? v128.load(offset + load<u32>(table, 16)) : a;
    const f = kind === Transform.Input ? v128.load(offset + load<u32>(table, 20)) : a;
    inline.always(lineToPoints(kind, half, 96, a, b, c, d, e, f));
  }
  for (let half = scratch; half < scratch + TRANSFORM_SCRATCH; half += 96, to += 6 * step) {
    const a = v128.load(half);
    const d = kind !== Transform.Filter ? v128.load(half, 48) : a;
    const e = kind === Transform.Input ? v128.load(half, 64) : a;
    const f = kind === Transform.Input ? v128.load(half, 80) : a;
    inline.always(lineToPoints(kind, to, step, a, v128.load(half, 16), v128.load(half, 32), d, e, f));
  }
}

/** The way back from `toPoints`. */
export function fromPoints(
  kind: Transform,
  table: usize,
  offset: usize,
  from: usize,
  step: usize,
  scratch: usize,
): void {
  const side: usize = kind === Transform.Output ? 4 : 3;
  for (let half = scratch; half < scratch + 96; half += 16, from += 6 * step) {
    inline.always(lineFromPoints(kind, half, half + 96, half + 192, half + 288, from, step));
  }
  for (let half = scratch; half < scratch + 96 * side; half += 96, table += 4 * side) {
    const first = offset + load<u32>(table);
    const second = offset + load<u32>(table, 4);
    const third = offset + load<u32>(table, 8);
    inline.always(lineFromPoints(kind, first, second, third, offset + load<u32>(table, 12), half, 16));
  }
}
