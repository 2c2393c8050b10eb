// Each function moves its argument up by SHIFT through its recurrence, where Stirling's series is exact to float32.
// No step multiplies two large numbers, so nothing overflows between 1e-8 and 1e30.
import * as tf from '@tensorflow/tfjs-core';
import { pure } from '../backend/shared/fused.ts';

const SHIFT = 4;

/** Σ term(x + k) for k = 0 … SHIFT − 1, in one broadcast. */
function recurrence(x: tf.Tensor, term: (shifted: tf.Tensor) => tf.Tensor): tf.Tensor {
  const offsets = Array.from({ length: SHIFT }, (_, k) => k);
  return tf.reshape(tf.sum(term(tf.add(tf.reshape(x, [x.size, 1]), offsets)), 1), x.shape);
}

/** c₀ + c₁·w + c₂·w² + …, for at least two coefficients. */
function polynomial(w: tf.Tensor, coefficients: readonly number[]): tf.Tensor {
  return coefficients.reduceRight<tf.Tensor | number>((sum, c, i) => {
    return i === coefficients.length - 1 ? c : tf.add(tf.mul(w, sum), c);
  }, 0) as tf.Tensor;
}

function lgammaValue(x: tf.Tensor): tf.Tensor {
  const z = tf.add(x, SHIFT);
  const r = tf.reciprocal(z);
  const series = tf.mul(r, polynomial(tf.square(r), [1 / 12, -1 / 360, 1 / 1260]));
  const leading = tf.mul(tf.add(x, SHIFT - 0.5), tf.sub(tf.log(z), 1));
  return tf.add(tf.sub(leading, recurrence(x, tf.log)), tf.add(series, (Math.log(2 * Math.PI) - 1) / 2));
}

function digammaValue(x: tf.Tensor): tf.Tensor {
  const z = tf.add(x, SHIFT);
  const r = tf.reciprocal(z);
  const series = tf.mul(r, tf.add(tf.mul(r, polynomial(tf.square(r), [1 / 12, -1 / 120, 1 / 252])), 0.5));
  return tf.sub(tf.sub(tf.log(z), series), recurrence(x, tf.reciprocal));
}

function trigammaValue(x: tf.Tensor): tf.Tensor {
  const r = tf.reciprocal(tf.add(x, SHIFT));
  const w = tf.square(r);
  const series = tf.add(tf.mul(r, polynomial(w, [1, 1 / 6, -1 / 30, 1 / 42])), tf.mul(w, 0.5));
  const steps = recurrence(x, (shifted) => tf.square(tf.reciprocal(shifted)));
  return tf.add(series, steps);
}

function tetragammaValue(x: tf.Tensor): tf.Tensor {
  const r = tf.reciprocal(tf.add(x, SHIFT));
  const w = tf.square(r);
  const series = tf.mul(w, tf.sub(polynomial(w, [-1, -1 / 2, 1 / 6, -1 / 6]), r));
  const steps = recurrence(x, (shifted) => {
    const inverse = tf.reciprocal(shifted);
    return tf.mul(tf.square(inverse), inverse);
  });
  return tf.sub(series, tf.mul(steps, 2));
}

function softplusValue(x: tf.Tensor): tf.Tensor {
  const small = tf.exp(tf.neg(tf.abs(x)));
  // WebGPU's log1p rounds to 0 for small arguments, where the lower bound s − s² is exact.
  return tf.add(tf.relu(x), tf.maximum(tf.log1p(small), tf.sub(small, tf.square(small))));
}

type Elementwise = (x: tf.Tensor) => tf.Tensor;

function withDerivative(value: Elementwise, derivative: Elementwise) {
  const forward = pure((x) => [value(x)]);
  const backward = pure((dy, x) => [tf.mul(dy, derivative(x))]);
  return <T extends tf.Tensor>(x: T): T =>
    tf.customGrad((_, save) => {
      (save as tf.GradSaveFunc)([x]);
      return { value: forward(x)[0], gradFunc: (dy: tf.Tensor, [saved]: tf.Tensor[]) => backward(dy, saved) };
    })(x) as T;
}

/** ln Γ(x) for x > 0, element by element. */
export const lgamma = withDerivative(lgammaValue, digammaValue);

/**
 * ψ(x), the derivative of ln Γ, for x > 0.
 *
 * @example
 * ```js
 * import { scalar } from '@tensorflow/tfjs-core';
 * import { useBackend } from '@uq/tensor-utils/backend';
 * import { digamma } from '@uq/tensor-utils/nn';
 * await useBackend();
 * console.log(digamma(scalar(1)).arraySync()); // -0.577…
 * ```
 */
export const digamma = withDerivative(digammaValue, trigammaValue);

/** ψ′(x), the second derivative of ln Γ, for x > 0. */
export const trigamma = withDerivative(trigammaValue, tetragammaValue);

/**
 * ln(1 + eˣ), which neither overflows for large x nor rounds to 0 above x = −87.
 *
 * @example
 * ```js
 * import { scalar } from '@tensorflow/tfjs-core';
 * import { useBackend } from '@uq/tensor-utils/backend';
 * import { softplus } from '@uq/tensor-utils/nn';
 * await useBackend();
 * console.log(softplus(scalar(1000)).arraySync()); // 1000
 * ```
 */
export const softplus = withDerivative(softplusValue, tf.sigmoid);
