// 2^x in short passes: in one loop, its long chain of dependent steps leaves the processor idle.
// The constants of src/engine/exp2.ts come as arguments. So they are written once, and stay in registers,
// where V8 would build a vector literal anew in every turn of a loop.
import { bytes, float64, keys, scratch, toFloat32, values, weights } from './layout';
import { sumPositive } from './reduce';

/** Writes each float64 value's distance below the top, rounded to float32, to `weights`. */
export function storeGaps(top: f64): void {
  const tops = f64x2.splat(top);
  for (let at = values, to = weights, end = weights + bytes; to < end; at += 32, to += 16) {
    v128.store(to, toFloat32(f64x2.sub(v128.load(at), tops), f64x2.sub(v128.load(at, 16), tops)));
  }
}

/** Splits each x into a whole number n and a fraction. Writes 2^n to `scratch`, and the fraction to `weights`. */
export function splitPowers(scale: f32, lowest: f32, rounder: f32): void {
  const top = load<f64>(0);
  if (float64) storeGaps(top);
  const tops = f32x4.splat(float64 ? 0 : <f32>top);
  const scales = f32x4.splat(scale);
  const least = f32x4.splat(lowest);
  const round = f32x4.splat(rounder);
  const from = float64 ? weights : keys;
  for (let at: usize = 0, end = bytes, fractions = weights, wholes = scratch; at < end; at += 16) {
    const x = f32x4.pmax(f32x4.mul(f32x4.sub(v128.load(from + at), tops), scales), least);
    const shifted = f32x4.add(x, round);
    v128.store(fractions + at, f32x4.sub(x, f32x4.sub(shifted, round)));
    v128.store(wholes + at, i32x4.shl(shifted, 23));
  }
}

function step(sum: v128, f: v128, coefficient: v128): v128 {
  return f32x4.add(f32x4.mul(sum, f), coefficient);
}

/** Turns what `splitPowers` wrote into weights by Horner's rule, and returns their sum. */
export function joinPowers(c0: f32, c1: f32, c2: f32, c3: f32, c4: f32, c5: f32): f64 {
  const v0 = f32x4.splat(c0);
  const v1 = f32x4.splat(c1);
  const v2 = f32x4.splat(c2);
  const v3 = f32x4.splat(c3);
  const v4 = f32x4.splat(c4);
  const v5 = f32x4.splat(c5);
  for (let at = weights, whole = scratch, end = weights + bytes; at < end; at += 16, whole += 16) {
    const f = v128.load(at);
    const power = step(step(step(step(step(v5, f, v4), f, v3), f, v2), f, v1), f, v0);
    v128.store(at, f32x4.mul(power, v128.load(whole)));
  }
  return sumPositive(weights);
}
