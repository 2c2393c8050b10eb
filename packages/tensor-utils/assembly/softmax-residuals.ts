// The step of a logistic regression between its two matrix products.
import { loadUpTo, storeUpTo } from './lanes';
import { exp } from './math';

/** A logit this far below the top counts as no lower, since subnormal numbers slow many processors down. */
const DEPTH: f32 = 30;

/** The largest of the floats from `at` to `end`, in every lane. */
function largest(at: usize, end: usize): v128 {
  let top = v128.load32_splat(at);
  for (; at + 16 <= end; at += 16) top = f32x4.pmax(top, v128.load(at));
  for (; at < end; at += 4) top = f32x4.pmax(top, v128.load32_splat(at));
  top = f32x4.pmax(top, v128.shuffle<f32>(top, top, 2, 3, 0, 1));
  return f32x4.pmax(top, v128.shuffle<f32>(top, top, 1, 0, 3, 2));
}

/**
 * Replaces each of `rows` rows of `classes` logits by softmax − one-hot, the gradient of its
 * cross-entropy. That loss is ln(sum) + gap, and the row's pair (sum, gap) is written to `losses`.
 */
export function softmaxResiduals(logits: usize, rows: i32, classes: i32, labels: usize, losses: usize): void {
  const bytes: usize = 4 * classes;
  for (let i = 0; i < rows; i++, logits += bytes) {
    const end = logits + bytes;
    const own = logits + 4 * load<i32>(labels + 4 * i);
    const top = largest(logits, end);
    store<f32>(losses + 8 * i, f32x4.extract_lane(top, 0) - load<f32>(own), 4);
    let sums = f32x4.splat(0);
    for (let at = logits; at < end; at += 16) {
      const shifted = f32x4.sub(inline.always(loadUpTo(at, end - at)), top);
      inline.always(storeUpTo(at, inline.always(exp(f32x4.pmax(shifted, f32x4.splat(-DEPTH)))), end - at));
      // Reading the values back leaves out the lanes past the row's end.
      sums = f32x4.add(sums, inline.always(loadUpTo(at, end - at)));
    }
    sums = f32x4.add(sums, v128.shuffle<f32>(sums, sums, 2, 3, 0, 1));
    const sum = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
    store<f32>(losses + 8 * i, sum);
    const factor = f32x4.splat(1 / sum);
    for (let at = logits; at < end; at += 16)
      inline.always(storeUpTo(at, f32x4.mul(inline.always(loadUpTo(at, end - at)), factor), end - at));
    store<f32>(own, load<f32>(own) - 1);
  }
}
