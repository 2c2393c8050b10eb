import * as tf from '@tensorflow/tfjs-core';
import { argmax, dot } from '@uq/tensor-utils';
import { type Dense, dense, type ForwardContext, Parameter, uniformInitializer } from '@uq/tensor-utils/nn';
import { type HeadStart, type LinearProbe, startLinear } from '@uq/tensor-utils/train';
import { PosteriorHead } from './posterior-head.ts';

/** Along the ray of a typical row, evidence is greatest at so many times that row's distance from the centre. */
const PEAK = 2;

/**
 * A posterior head with a latent dimension for each class, in which q is a Gaussian of unit variance about the class's
 * own centre. That is a product of matrices, where radial flows would take `batch · classes²` values for each map.
 */
export class GaussianPosteriorHead extends PosteriorHead {
  override readonly encoder: Dense;
  /** `[classes, classes]`, a centre in each row. */
  readonly centres: Parameter;
  /** ln of the factor on all evidence, with the Gaussians' constant. A density in many dimensions is tiny without it. */
  readonly logBudget = new Parameter([1], 0, { buffer: true });

  constructor(width: number, classes: number) {
    super(width, classes, classes, 0);
    this.encoder = dense(width, classes);
    this.centres = new Parameter([classes, classes], uniformInitializer(1 / Math.sqrt(classes)));
  }

  /**
   * With z = γ · (the probe's logits − ln N) and class k's centre at 1 / γ on axis k, ln(N · q) is the probe's logit
   * less ‖z‖² / 2 and a constant. So it has the probe's odds, and loses its evidence far from the rows.
   *
   * @returns Also the probe's held-out logits, as this head would give them.
   */
  startFrom(probe: LinearProbe, counts: readonly number[]): { start: HeadStart; heldOut: Float32Array[] } {
    this.setCounts(counts);
    const classes = counts.length;
    const logCounts = counts.map((count) => Math.log(count || 1));
    const level = logCounts.reduce((sum, value) => sum + value) / classes;
    const latent = (logits: Float32Array) => logits.map((logit, k) => logit - logCounts[k] + level);
    const rows = probe.heldOutLogits.map(latent);
    const tops = rows.reduce((sum, row) => sum + row[argmax(row)], 0);
    const squares = rows.reduce((sum, row) => sum + dot(row, row), 0);
    // Logits near 0, as from columns that say nothing, would ask for a huge scale.
    const scale = Math.sqrt(tops > 0 ? Math.min(1, tops / (PEAK * squares)) : 1);
    const scaled = (values: Float32Array) => values.map((value) => scale * value);
    const linear = startLinear(this.encoder, {
      weights: scaled(probe.weights),
      bias: scaled(latent(probe.bias)),
    });
    this.centres.assign(
      new Float32Array(classes ** 2).map((_, i) => (i % (classes + 1) === 0 ? 1 / scale : 0)),
    );
    this.logBudget.assign([0.5 / scale ** 2 - level]);
    const rescale = (gain: number, shift: number): void =>
      tf.tidy(() => {
        linear.rescale(Math.sqrt(gain), 0);
        this.centres.assign(tf.mul(this.centres.variable, Math.sqrt(gain)));
        this.logBudget.assign(tf.add(tf.mul(this.logBudget.variable, gain), shift + (gain - 1) * level));
      });
    const heldOut = probe.heldOutLogits.map((logits, i) => {
      const fall = (scale ** 2 * dot(rows[i], rows[i])) / 2;
      return logits.map((logit) => logit - fall);
    });
    return { start: { parameters: [...linear.parameters, this.centres], rescale }, heldOut };
  }

  override forward(features: tf.Tensor, context: ForwardContext): tf.Tensor {
    const [latent, centres] = [this.encoder.forward(features, context), this.centres.read(context)];
    const halfSquares = (rows: tf.Tensor): tf.Tensor => tf.mul(tf.sum(tf.square(rows), 1), 0.5);
    const budgets = tf.add(this.logCounts.read(context), this.logBudget.read(context));
    const logits = tf.add(tf.matMul(latent, centres, false, true), tf.sub(budgets, halfSquares(centres)));
    return tf.sub(logits, tf.expandDims(halfSquares(latent), 1));
  }
}
