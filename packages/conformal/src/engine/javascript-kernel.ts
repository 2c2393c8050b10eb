import { exp2 } from './exp2.ts';
import { HASH_MULTIPLIER, HASH_STEP, type Kernel, paddedLength } from './kernel.ts';

const { fround, imul } = Math;

/** Adds the positive terms in four interleaved sums, as the SIMD lanes do. NaN spreads. */
function sumInLanes(terms: Float32Array | Float64Array): number {
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let k = 0; k < terms.length; k += 4) {
    a += Math.max(terms[k], 0);
    b += Math.max(terms[k + 1], 0);
    c += Math.max(terms[k + 2], 0);
    d += Math.max(terms[k + 3], 0);
  }
  return a + c + (b + d);
}

/** The kernel for where WebAssembly SIMD is absent or forbidden. */
export function createJavaScriptKernel(classCount: number): Kernel {
  const padded = new Float64Array(paddedLength(classCount)).fill(-Infinity);
  const values = padded.subarray(0, classCount);
  const weights = new Float32Array(padded.length);
  const order = new Int32Array(classCount);
  const extremes = new Float64Array(2);
  const keys = new Float32Array(padded.length);
  const keyBits = new Int32Array(keys.buffer);
  return {
    values,
    weights,
    order,
    extremes,
    scan() {
      let top = values[0];
      let bottom = top;
      for (let k = 1; k < classCount; k++) {
        if (values[k] > top) top = values[k];
        if (values[k] < bottom) bottom = values[k];
      }
      extremes.set([top, bottom]);
    },
    exponentiate(scale) {
      const [top, factor] = [extremes[0], fround(scale)];
      for (let k = 0; k < classCount; k++) weights[k] = exp2(fround(fround(values[k] - top) * factor));
      return sumInLanes(weights);
    },
    positiveSum: () => sumInLanes(padded),
    hash() {
      let sum = 0;
      for (let k = 0; k < keys.length; k++) {
        // Adding 0 turns -0, which JSON does not keep, into 0.
        keys[k] = fround(padded[k]) + 0;
        let word = (keyBits[k] + imul(k, HASH_STEP)) | 0;
        word = imul(word ^ (word >>> 15), HASH_MULTIPLIER);
        sum = (sum + (word ^ (word >>> 13))) | 0;
      }
      return sum;
    },
    rank(cutoff) {
      const limit = fround(cutoff);
      let count = 0;
      for (let k = 0; k < classCount; k++) if (fround(values[k]) >= limit) order[count++] = k;
      if (count > 1) order.subarray(0, count).sort((a, b) => values[b] - values[a] || a - b);
      return count;
    },
  };
}
