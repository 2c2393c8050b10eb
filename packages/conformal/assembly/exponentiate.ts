import { addLanes, bytes, highHalf, keys, lowHalf, narrow, values, weights, wide } from './layout';

/** Writes each value's distance below the top, rounded to float32, where the weights will be. */
function narrowGaps(top: f64): void {
  const tops = f64x2.splat(top);
  for (let at = values, to = weights, end = weights + bytes; to < end; at += 32, to += 16) {
    v128.store(to, narrow(f64x2.sub(v128.load(at), tops), f64x2.sub(v128.load(at, 16), tops)));
  }
}

/**
 * The constants of src/engine/exp2.ts come as arguments. So they are written once, and stay in registers:
 * V8 builds a vector literal anew in every turn of a loop.
 */
export function exponentiate(
  scale: f32,
  lowest: f32,
  rounder: f32,
  c0: f32,
  c1: f32,
  c2: f32,
  c3: f32,
  c4: f32,
  c5: f32,
): f64 {
  const top = load<f64>(0);
  if (wide) narrowGaps(top);
  const tops = f32x4.splat(wide ? 0 : <f32>top);
  const scales = f32x4.splat(scale);
  const floor = f32x4.splat(lowest);
  const round = f32x4.splat(rounder);
  const v0 = f32x4.splat(c0);
  const v1 = f32x4.splat(c1);
  const v2 = f32x4.splat(c2);
  const v3 = f32x4.splat(c3);
  const v4 = f32x4.splat(c4);
  const v5 = f32x4.splat(c5);
  let low = f64x2.splat(0);
  let high = low;
  for (let at = wide ? weights : keys, to = weights, end = weights + bytes; to < end; at += 16, to += 16) {
    const x = f32x4.pmax(f32x4.mul(f32x4.sub(v128.load(at), tops), scales), floor);
    const shifted = f32x4.add(x, round);
    const f = f32x4.sub(x, f32x4.sub(shifted, round));
    let power = f32x4.add(f32x4.mul(v5, f), v4);
    power = f32x4.add(f32x4.mul(power, f), v3);
    power = f32x4.add(f32x4.mul(power, f), v2);
    power = f32x4.add(f32x4.mul(power, f), v1);
    power = f32x4.add(f32x4.mul(power, f), v0);
    const weight = f32x4.mul(power, i32x4.shl(shifted, 23));
    v128.store(to, weight);
    low = f64x2.add(low, lowHalf(weight));
    high = f64x2.add(high, highHalf(weight));
  }
  return addLanes(low, high);
}
