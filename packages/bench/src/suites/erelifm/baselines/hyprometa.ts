import * as tf from '@tensorflow/tfjs-core';
import { argmax, dot, groupRows, softmax, squaredDistance } from '@uq/tensor-utils';
import { crossEntropy, dense, type ForwardContext, type Layer, oneHot, Parameter } from '@uq/tensor-utils/nn';
import type { Batch, OutputRow, Outputs, RowScores, TrainingSet, TrainingStep } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import { classMeans } from '../../shared/class-means.ts';
import { drawEpisode, metaGradients } from './shared/episodes.ts';
import { meanCrossEntropy, weightedMean } from './shared/losses.ts';
import { cleanProbability, NoisyLabelBaseline } from './shared/noisy-label-baseline.ts';

type Members = { classifier: Layer; prompt: Parameter };
/** Whether each row is clean, and its nearest prototype. */
type Assessment = { clean: Int32Array; nearest: Int32Array };

/** The weight of the extra class's loss, and the inner step's rate. */
const [UNKNOWN_WEIGHT, INNER_RATE] = [0.1, 1e-3];

/** The geodesic distance between two points of the Poincaré ball of curvature −1. */
export function poincareDistance(a: readonly number[], b: readonly number[]): number {
  const gap = squaredDistance(a, b);
  return Math.acosh(1 + (2 * gap) / ((1 - dot(a, a)) * (1 - dot(b, b))));
}

/** A row is clean if its label's prototype is the nearest, or it is in the nearer of two groups by its distance to that. */
function divideDomain(features: ArrayLike<number>[], labels: number[], classes: number) {
  const vectors = features.map((row) => Array.from(row));
  const scale = Math.sqrt(vectors.reduce((sum, v) => sum + dot(v, v), 0) / vectors.length) || 1;
  // The exponential map at the origin, of features scaled to a typical length of 1 so that they keep clear of the rim.
  const toBall = (v: number[]): number[] => {
    const length = Math.sqrt(dot(v, v)) || 1;
    return v.map((value) => (value / length) * Math.min(Math.tanh(length / scale), 0.999));
  };
  const prototypes = classMeans(vectors, classes, (row, label) => Number(labels[row] === label)).map(toBall);
  const present = new Set(labels);
  const distances = vectors
    .map(toBall)
    .map((z) => prototypes.map((p, c) => (present.has(c) ? poincareDistance(z, p) : Infinity)));
  const nearest = distances.map((row) => argmax(row.map((distance) => -distance)));
  const near = cleanProbability(distances.map((row, i) => row[labels[i]]));
  return { nearest, clean: labels.map((label, row) => Number(nearest[row] === label || near[row] > 0.5)) };
}

/** Each domain has its own prototypes. Shared ones would relabel a small domain as the class that has most of its look. */
export function divideByPrototypes(
  features: ArrayLike<number>[],
  labels: Int32Array,
  classes: number,
  domains?: ArrayLike<number>,
): Assessment {
  const assessment = { clean: new Int32Array(labels.length), nearest: new Int32Array(labels.length) };
  for (const rows of groupRows(labels.length, domains)) {
    const { clean, nearest } = divideDomain(valuesAt(features, rows), valuesAt(labels, rows), classes);
    for (const [i, row] of rows.entries())
      [assessment.clean[row], assessment.nearest[row]] = [clean[i], nearest[i]];
  }
  return assessment;
}

/**
 * HyProMeta (Peng et al., 2024), written from the EReLiFM paper's description alone, so its constants are ours.
 * Meta-train fits the clean rows, and gives an extra class to blends of two classes with a learned prompt added.
 * Meta-test fits the other rows at their nearest hyperbolic prototype. The step is first order.
 * The score `unknown` is 1 − the largest probability of a known class, with the extra class in the softmax.
 */
export class HyProMeta extends NoisyLabelBaseline<Members, Assessment> {
  protected override readonly scores = ['unknown'] as const;
  private rowShape: readonly number[] = [];

  protected override build(rowShape: readonly number[], bytes: boolean): void {
    this.rowShape = rowShape;
    super.build(rowShape, bytes);
  }

  protected override createMembers(featureWidth: number): Members {
    return { classifier: dense(featureWidth, this.classes + 1), prompt: new Parameter(this.rowShape, 0) };
  }

  protected override infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    const extended = this.head.classifier.forward(features, context);
    return { logits: tf.slice(extended, [0, 0], [-1, this.classes]), extended };
  }

  protected override score({ extended }: OutputRow): RowScores<'unknown'> {
    return { uncertainty: { unknown: 1 - Math.max(...softmax(extended).subarray(0, this.classes)) } };
  }

  protected async assessLabels(data: TrainingSet): Promise<Assessment> {
    return divideByPrototypes(await this.embed(data.inputs), data.labels, this.classes, data.columns.domain);
  }

  protected override drawBatch(data: TrainingSet, indices: Int32Array, step: TrainingStep) {
    const clean = this.state?.clean;
    if (!clean) return super.drawBatch(data, indices, step);
    return drawEpisode(data, (row) => clean[row] === 1, 2 * indices.length, step.random);
  }

  protected override gradients(batch: Batch & { test?: Batch }, step: TrainingStep) {
    const { test } = batch;
    if (!test || !this.state) return super.gradients(batch, step);
    const corrected = oneHot(valuesAt(this.state.nearest, test.indices), this.classes + 1);
    return metaGradients(this.network, step, INNER_RATE, {
      train: (context) => this.cleanLoss(batch, context),
      test: (context) => meanCrossEntropy(this.forward(test.inputs, context).extended, corrected),
    });
  }

  private cleanLoss({ inputs, labels }: Batch, context: ForwardContext): tf.Tensor {
    const partners = Array.from(labels, (_, row) => (row + 1) % labels.length);
    const halfway = tf.mul(tf.add(inputs, tf.gather(inputs, partners)), 0.5);
    const blends = tf.add(halfway, this.head.prompt.read(context));
    const [known, blended] = tf.split(this.forward(tf.concat([inputs, blends]), context).extended, 2);
    const extra = oneHot(new Int32Array(labels.length).fill(this.classes), this.classes + 1);
    const crossClass = partners.map((partner, row) => Number(labels[partner] !== labels[row]));
    const unknown = weightedMean(crossEntropy(blended, extra), crossClass);
    return tf.add(meanCrossEntropy(known, oneHot(labels, this.classes + 1)), tf.mul(unknown, UNKNOWN_WEIGHT));
  }
}
