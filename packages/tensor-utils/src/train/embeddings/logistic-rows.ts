import * as tf from '@tensorflow/tfjs-core';
import { oneHot } from '../../nn/base/one-hot.ts';

/** Rows of features with their classes, on the host. */
export interface LabelledRows {
  features: readonly Float32Array[];
  labels: Int32Array;
  classes: number;
}

/**
 * The constant that stands for the bias, beside columns of about unit spread. A larger one needs a smaller weight,
 * so the penalty on the weights costs the bias next to nothing.
 */
export const BIAS_INPUT = 8;
/** A part's logits are at most about so many values. */
const PART_VALUES = 2 ** 19;

/** Some labelled rows on the engine, for a logistic regression whose weights are `[width + 1, classes]`, bias last. */
export class LogisticRows {
  private readonly parts: { inputs: tf.Tensor2D; targets: tf.Tensor2D }[] = [];
  private readonly shape: [number, number];

  constructor(
    { features, labels, classes }: LabelledRows,
    private readonly rows: readonly number[],
  ) {
    const width = features[0].length + 1;
    const size = Math.ceil(PART_VALUES / Math.max(classes, width / 4));
    this.shape = [width, classes];
    for (let start = 0; start < rows.length; start += size) {
      const part = rows.slice(start, start + size);
      const values = new Float32Array(part.length * width).fill(BIAS_INPUT);
      for (const [i, row] of part.entries()) values.set(features[row], i * width);
      const classOf = part.map((row) => labels[row]);
      this.parts.push({
        inputs: tf.tensor2d(values, [part.length, width]),
        targets: oneHot(classOf, classes),
      });
    }
  }

  /** The mean cross-entropy, and its gradient xᵀ(softmax − one-hot) / rows. */
  async crossEntropy(weights: Float64Array): Promise<{ value: number; gradient: Float64Array }> {
    const [[sum], sums] = await this.download(weights, (matrix) => {
      const terms = this.parts.map(({ inputs, targets }) =>
        tf.tidy(() => {
          const logits = tf.matMul(inputs, matrix);
          const shifted = tf.sub(logits, tf.max(logits, 1, true));
          const odds = tf.exp(shifted);
          const totals = tf.sum(odds, 1, true);
          const losses = tf.sub(tf.log(totals), tf.sum(tf.mul(shifted, targets), 1, true));
          return [tf.sum(losses), tf.matMul(inputs, tf.sub(tf.div(odds, totals), targets), true)];
        }),
      );
      return terms.reduce((total, term) => total.map((tensor, i) => tf.add(tensor, term[i])));
    });
    const gradient = new Float64Array(sums);
    for (let i = 0; i < gradient.length; i++) gradient[i] /= this.rows.length;
    return { value: sum / this.rows.length, gradient };
  }

  /** Each row's logits. */
  async logits(weights: Float64Array): Promise<Float32Array[]> {
    const [, classes] = this.shape;
    const parts = await this.download(weights, (matrix) =>
      this.parts.map(({ inputs }) => tf.matMul(inputs, matrix)),
    );
    return parts.flatMap((values) =>
      Array.from({ length: values.length / classes }, (_, row) =>
        values.slice(row * classes, (row + 1) * classes),
      ),
    );
  }

  dispose(): void {
    tf.dispose(this.parts);
  }

  private download(weights: Float64Array, compute: (matrix: tf.Tensor2D) => tf.Tensor[]) {
    const results = tf.tidy(() => compute(tf.tensor2d(new Float32Array(weights), this.shape)));
    return Promise.all(results.map((tensor) => tensor.data<'float32'>())).finally(() => tf.dispose(results));
  }
}
