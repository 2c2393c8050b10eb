// Optimiser steps. They write new arrays, since other tensors may share the old ones.
import { loadUpTo, storeUpTo } from './lanes';

/** first ← first · β₁ + g · (1 − β₁), second ← second · β₂ + g² · (1 − β₂), w ← w − rate · first / (√second + ε). */
export function adam(
  newWeight: usize,
  newFirst: usize,
  newSecond: usize,
  weight: usize,
  first: usize,
  second: usize,
  gradient: usize,
  count: i32,
  beta1: f64,
  beta2: f64,
  rate: f32,
  epsilon: f32,
): void {
  const bytes: usize = 4 * count;
  const keepFirst = f32x4.splat(<f32>beta1);
  const takeFirst = f32x4.splat(<f32>(1 - beta1));
  const keepSecond = f32x4.splat(<f32>beta2);
  const takeSecond = f32x4.splat(<f32>(1 - beta2));
  for (let i: usize = 0; i < bytes; i += 16) {
    const left = bytes - i;
    const g = inline.always(loadUpTo(gradient + i, left));
    const m = f32x4.add(
      f32x4.mul(inline.always(loadUpTo(first + i, left)), keepFirst),
      f32x4.mul(g, takeFirst),
    );
    const square = f32x4.mul(f32x4.mul(g, g), takeSecond);
    const v = f32x4.add(f32x4.mul(inline.always(loadUpTo(second + i, left)), keepSecond), square);
    const change = f32x4.mul(f32x4.div(m, f32x4.add(f32x4.sqrt(v), f32x4.splat(epsilon))), f32x4.splat(rate));
    inline.always(storeUpTo(newFirst + i, inline.always(flushed(m)), left));
    inline.always(storeUpTo(newSecond + i, inline.always(flushed(v)), left));
    inline.always(
      storeUpTo(newWeight + i, f32x4.sub(inline.always(loadUpTo(weight + i, left)), change), left),
    );
  }
}

/** velocity ← velocity · decay + g, w ← w − rate · velocity. */
export function momentum(
  newWeight: usize,
  newVelocity: usize,
  weight: usize,
  velocity: usize,
  gradient: usize,
  count: i32,
  decay: f32,
  rate: f32,
): void {
  const bytes: usize = 4 * count;
  for (let i: usize = 0; i < bytes; i += 16) {
    const left = bytes - i;
    const kept = f32x4.mul(inline.always(loadUpTo(velocity + i, left)), f32x4.splat(decay));
    const v = f32x4.add(kept, inline.always(loadUpTo(gradient + i, left)));
    const change = f32x4.mul(v, f32x4.splat(rate));
    inline.always(storeUpTo(newVelocity + i, inline.always(flushed(v)), left));
    inline.always(
      storeUpTo(newWeight + i, f32x4.sub(inline.always(loadUpTo(weight + i, left)), change), left),
    );
  }
}

/** Zero in place of subnormal numbers: a dead unit's moments decay to them and stay, and many CPUs are slow on them. */
function flushed(value: v128): v128 {
  return v128.andnot(value, f32x4.lt(f32x4.abs(value), f32x4.splat(f32.MIN_NORMAL_VALUE)));
}
