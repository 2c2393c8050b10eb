import * as tf from '@tensorflow/tfjs-core';
import { checkNumber } from '../../core/checks/options.ts';
import { normalInitializer } from '../base/initializers.ts';
import { Module } from '../base/module.ts';
import { type ForwardContext, Parameter, updatesStatistics } from '../base/parameter.ts';
import { isRecording, withoutGradient } from '../base/tape.ts';

/** Power iterations on a vector that is still random, as in PyTorch. */
const FIRST_ITERATIONS = 15;

function unit(x: tf.Tensor): tf.Tensor {
  return tf.mul(x, tf.rsqrt(tf.add(tf.sum(tf.square(x)), 1e-24)));
}

/** From the output-side vector `[outputs]` to the input-side one `[inputs, 1]`. */
function inputVector(matrix: tf.Tensor, u: tf.Tensor): tf.Tensor {
  return unit(tf.matMul(matrix, tf.reshape(u, [-1, 1])));
}

/**
 * Divides a weight by its largest singular value (Miyato et al., 2018), which one power iteration a training pass
 * tracks. A convolution's kernel counts as the matrix `[height · width · inputs, outputs]`.
 */
export class SpectralNorm extends Module {
  /** The running estimate of the weight's first singular vector, `[outputs]`: a buffer. */
  readonly u: Parameter;
  private readonly bound?: number;
  private cache?: { key: unknown[]; weight: tf.Tensor };

  /** @param setting - `true` makes the norm 1. A number is a bound: only a larger norm is scaled down, to it. */
  constructor(outputs: number, setting: true | number) {
    super();
    if (setting !== true) this.bound = checkNumber('spectralNorm', setting, { above: 0 });
    this.u = new Parameter([outputs], normalInitializer(1), { buffer: true });
  }

  /** Brings a freshly drawn vector near the weight's first singular vector. */
  settle(weight: Parameter): void {
    this.iterate(weight.variable, FIRST_ITERATIONS);
  }

  /** The normalised weight. At inference it is computed once, and kept until the weight changes. */
  normalize(weight: Parameter, context: ForwardContext): tf.Tensor {
    const value = weight.read(context);
    if (updatesStatistics(context) && !this.u.frozen) this.iterate(value, 1);
    if (isRecording() || context.training || context.weights) return this.divide(value);
    const key = [value.dataId, weight.revision, this.u.revision];
    if (!this.cache?.key.every((part, i) => part === key[i])) {
      this.cache?.weight.dispose();
      this.cache = { key, weight: tf.keep(this.divide(value)) };
    }
    return this.cache.weight;
  }

  override dispose(): void {
    this.cache?.weight.dispose();
    this.cache = undefined;
    super.dispose();
  }

  private iterate(weight: tf.Tensor, iterations: number): void {
    withoutGradient(() => {
      const matrix = tf.reshape(weight, [-1, this.u.shape[0]]);
      let u: tf.Tensor = this.u.variable;
      for (let i = 0; i < iterations; i++) {
        const v = tf.reshape(inputVector(matrix, u), [1, -1]);
        // The small share of the old vector keeps it alive while the weight is all zeros.
        u = unit(tf.add(tf.reshape(tf.matMul(v, matrix), [-1]), tf.mul(u, 1e-10)));
      }
      this.u.assign(u);
    });
  }

  private divide(weight: tf.Tensor): tf.Tensor {
    return tf.tidy(() => {
      const matrix = tf.reshape(weight, [-1, this.u.shape[0]]);
      const u = tf.reshape(this.u.variable, [-1, 1]);
      const v = withoutGradient(() => inputVector(matrix, u));
      const norm = tf.sum(tf.mul(tf.matMul(matrix, u), v));
      const divisor = this.bound ? tf.maximum(tf.div(norm, this.bound), 1) : tf.maximum(norm, 1e-12);
      return tf.mul(weight, tf.reciprocal(divisor));
    });
  }
}
