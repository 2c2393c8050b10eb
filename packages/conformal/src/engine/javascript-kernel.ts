import { exp2 } from './exp2.ts';
import { HASH_MULTIPLIER, HASH_STEP, type Kernel, paddedLength } from './kernel.ts';

const { fround, imul } = Math;

/** Adds the positive terms in four interleaved sums, as the SIMD lanes do. NaN spreads. */
function sumInLanes(terms: Float32Array | Float64Array): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let k = 0; k < terms.length; k += 4) {
    a += Math.max(terms[k], 0);
    b += Math.max(terms[k + 1], 0);
    c += Math.max(terms[k + 2], 0);
    d += Math.max(terms[k + 3], 0);
  }
  return a + c + (b + d);
}

/** The kernel for where WebAssembly SIMD is absent or forbidden. */
export class JavaScriptKernel implements Kernel {
  readonly values: Float64Array;
  readonly weights: Float32Array;
  readonly order: Int32Array;
  readonly results = new Float64Array(4);
  private readonly padded: Float64Array;
  private readonly keys: Float32Array;
  private readonly keyBits: Int32Array;

  constructor(classCount: number) {
    const length = paddedLength(classCount);
    this.padded = new Float64Array(length).fill(-Infinity);
    this.values = this.padded.subarray(0, classCount);
    this.weights = new Float32Array(length);
    this.order = new Int32Array(classCount);
    this.keys = new Float32Array(length);
    this.keyBits = new Int32Array(this.keys.buffer);
  }

  scan(): void {
    const { values } = this;
    let top = values[0];
    let bottom = top;
    for (let k = 1; k < values.length; k++) {
      if (values[k] > top) top = values[k];
      if (values[k] < bottom) bottom = values[k];
    }
    this.results[0] = top;
    this.results[1] = bottom;
  }

  exponentiate(scale: number): number {
    const { values, weights } = this;
    const top = this.results[0];
    const factor = fround(scale);
    for (let k = 0; k < values.length; k++) weights[k] = exp2(fround(fround(values[k] - top) * factor));
    return sumInLanes(weights);
  }

  positiveSum(): number {
    return sumInLanes(this.padded);
  }

  hash(): number {
    const { keys, keyBits, padded } = this;
    let sum = 0;
    for (let k = 0; k < keys.length; k++) {
      // Adding 0 turns -0, which JSON does not keep, into 0.
      keys[k] = fround(padded[k]) + 0;
      let word = (keyBits[k] + imul(k, HASH_STEP)) | 0;
      word = imul(word ^ (word >>> 15), HASH_MULTIPLIER);
      sum = (sum + (word ^ (word >>> 13))) | 0;
    }
    return sum;
  }

  split(weight: number): void {
    const { weights } = this;
    let count = 0;
    let mass = 0;
    for (let k = 0; k < weights.length; k++) {
      if (weights[k] < weight) mass += weights[k];
      else count++;
    }
    this.results[2] = count;
    this.results[3] = mass;
  }

  rank(cutoff: number): number {
    const { values, order } = this;
    const limit = fround(cutoff);
    let count = 0;
    for (let k = 0; k < values.length; k++) if (fround(values[k]) >= limit) order[count++] = k;
    if (count > 1) order.subarray(0, count).sort((a, b) => values[b] - values[a] || a - b);
    return count;
  }
}
