import { storeGaps } from './exponentiate';
import { addLanes, bytes, float64, highHalf, keys, lowHalf, weights } from './layout';

/** A bit that NaN has, and no float32 from 256 to 512. */
const NAN_BIT = 1 << 29;

/**
 * For x from −127 to 0, x + 383 has x + 127 in its mantissa. Shifted 8 bits up, that reads as −2^⌊x⌋ · (1 + x − ⌊x⌋),
 * the chord of −2^x (Schraudolph, 1999). `offset` is 383 and `lowest` 256.
 */
export function estimate(scale: f32, offset: f32, lowest: f32): f64 {
  const top = load<f64>(0);
  if (float64) storeGaps(top);
  const tops = f32x4.splat(float64 ? 0 : <f32>top);
  const scales = f32x4.splat(scale);
  const offsets = f32x4.splat(offset);
  const least = f32x4.splat(lowest);
  let sum = f32x4.splat(0);
  let seen = sum;
  for (let at = float64 ? weights : keys, end = at + bytes; at < end; at += 16) {
    const shifted = f32x4.pmax(f32x4.add(f32x4.mul(f32x4.sub(v128.load(at), tops), scales), offsets), least);
    seen = v128.or(seen, shifted);
    sum = f32x4.sub(sum, i32x4.shl(shifted, 8));
  }
  return v128.any_true(v128.and(seen, i32x4.splat(NAN_BIT))) ? NaN : addLanes(lowHalf(sum), highHalf(sum));
}
