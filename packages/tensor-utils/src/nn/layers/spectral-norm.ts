import * as tf from '@tensorflow/tfjs-core';
import { pure } from '../../backend/shared/fused.ts';
import { checkNumber } from '../../core/checks/options.ts';
import { normalInitializer } from '../base/initializers.ts';
import { Module } from '../base/module.ts';
import { type ForwardContext, Parameter, updatesStatistics } from '../base/parameter.ts';
import { isRecording, isRecordingTwice, withoutGradient } from '../base/tape.ts';

/** Power iterations on a vector that is still random, as in PyTorch. */
const FIRST_ITERATIONS = 15;
/** The norm of a weight that is all zeros. */
const SMALLEST_NORM = 1e-12;

function unit(x: tf.Tensor): tf.Tensor {
  return tf.mul(x, tf.rsqrt(tf.add(tf.sum(tf.square(x)), 1e-24)));
}

function asMatrix(weight: tf.Tensor): tf.Tensor {
  return weight.rank === 2 ? weight : tf.reshape(weight, [-1, weight.shape[weight.rank - 1]]);
}

/** From the output-side vector `[outputs]` to the input side, `[inputs, 1]`. */
function image(matrix: tf.Tensor, u: tf.Tensor): tf.Tensor {
  return tf.matMul(matrix, tf.reshape(u, [-1, 1]));
}

const powerIteration = pure((weight, u) => {
  const matrix = asMatrix(weight);
  const v = tf.reshape(unit(image(matrix, u)), [1, -1]);
  // The small share of the old vector keeps it alive while the weight is all zeros.
  return [unit(tf.add(tf.reshape(tf.matMul(v, matrix), [-1]), tf.mul(u, 1e-10)))];
});

/** The weight times s = 1 / max(σ / bound, least), where σ = vᵀWu and v is a constant. Then v, σ / bound and s. */
const scaleDown = pure((weight, u, bound, least) => {
  const product = image(asMatrix(weight), u);
  const v = withoutGradient(() => unit(product));
  const ratio = tf.div(tf.sum(tf.mul(product, v)), bound);
  const scale = tf.reciprocal(tf.maximum(ratio, least));
  return [tf.mul(weight, scale), v, ratio, scale];
});

/** s · dy − (s² / bound) ⟨dy, W⟩ v uᵀ, without the second term where the scale is held at its limit. */
const scaleDownGradient = pure((dy, weight, u, bound, least, v, ratio, scale) => {
  const slope = tf.mul(tf.div(tf.square(scale), bound), tf.cast(tf.greaterEqual(ratio, least), 'float32'));
  const outer = tf.mul(v, tf.mul(u, tf.mul(tf.sum(tf.mul(dy, weight)), slope)));
  return [tf.sub(tf.mul(dy, scale), weight.rank === 2 ? outer : tf.reshape(outer, weight.shape))];
});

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
      for (let i = 0; i < iterations; i++) this.u.assign(powerIteration(weight, this.u.variable)[0]);
    });
  }

  private divide(weight: tf.Tensor): tf.Tensor {
    return tf.tidy(() => {
      const limits = this.bound ? [this.bound, 1] : [1, SMALLEST_NORM];
      const given = [weight, this.u.variable, ...limits.map((limit) => tf.scalar(limit))];
      // The gradient that is written out has no derivative of its own.
      if (isRecordingTwice()) return scaleDown(...given)[0];
      return tf.customGrad((_, save) => {
        const [value, ...parts] = scaleDown(...given);
        (save as tf.GradSaveFunc)([...given, ...parts]);
        return { value, gradFunc: (dy: tf.Tensor, saved: tf.Tensor[]) => scaleDownGradient(dy, ...saved) };
      })(weight);
    });
  }
}
