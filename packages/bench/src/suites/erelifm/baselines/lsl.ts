import * as tf from '@tensorflow/tfjs-core';
import { argmax, largestIndices, productsWith, softmax, unitVector } from '@uq/tensor-utils';
import {
  crossEntropy,
  dense,
  type Layer,
  oneHot,
  relu,
  sequential,
  withoutGradient,
} from '@uq/tensor-utils/nn';
import type { TrainingSet, TrainingStep } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import { meanCrossEntropy, unitRows, weightedMean } from './shared/losses.ts';
import { drawMixup } from './shared/mixup.ts';
import { TwoViewBaseline, type TwoViews } from './shared/views.ts';

const CHUNK = 256;

/** Each row's `count` nearest rows by cosine, nearest first, itself included. Memory grows with the rows, not their square. */
export function nearestNeighbours(features: Float32Array[], count: number): number[][] {
  const unit = features.map(unitVector);
  const cosinesOf = productsWith(unit);
  const neighbours: number[][] = [];
  for (let start = 0; start < unit.length; start += CHUNK) {
    for (const cosines of cosinesOf(unit.slice(start, start + CHUNK)))
      neighbours.push([...largestIndices(cosines, count)].sort((a, b) => cosines[b] - cosines[a]));
  }
  return neighbours;
}

/** Each row's present label, whether it is selected, and its structural label, `[rows, classes]`. */
type Assessment = { labels: Int32Array; selected: Int32Array; structural: number[][] };
type Members = Record<'projector' | 'predictor', Layer>;

const [RECEIVERS, RELABEL_ABOVE] = [20, 0.8];

/** Reverse k-NN: each row sends its label to its neighbours, and what a row receives, normalised, is its structural label. */
export function structuralLabels(neighbours: number[][], labels: Int32Array, classes: number): number[][] {
  const received = neighbours.map(() => new Array<number>(classes).fill(0));
  for (const [sender, nearest] of neighbours.entries()) {
    // A row always hears itself, even where equal features crowd it out of its own list.
    for (const row of new Set([sender, ...nearest])) received[row][labels[sender]]++;
  }
  return received.map((counts) => counts.map((count) => count / counts.reduce((a, b) => a + b)));
}

/** 1 for each row whose label wins its neighbours' vote, in which each class counts inversely to its size. */
export function selectByVote(neighbours: number[][], labels: Int32Array, classes: number): Int32Array {
  const sizes = new Float64Array(classes);
  for (const label of labels) sizes[label]++;
  return labels.map((label, row) => {
    const votes = new Float64Array(classes);
    for (const voter of neighbours[row]) votes[labels[voter]] += 1 / sizes[labels[voter]];
    return Number(votes[label] >= Math.max(...votes));
  });
}

/**
 * LSL (Kim et al., 2024), on SSR: confident rows are relabelled, neighbours select rows for mixup, and every row also
 * learns its structural label and the agreement of its two views' features.
 *
 * Departures: the source has no warm-up. One mixed batch serves both mixup terms. The voters are one for each 250 rows,
 * and at least 20, which is the source's 200 at its size.
 */
export class Lsl extends TwoViewBaseline<Members, Assessment> {
  protected override createMembers(width: number): Members {
    const perceptron = (inputs: number): Layer => sequential(dense(inputs, 128), relu(), dense(128, 128));
    return { projector: perceptron(width), predictor: perceptron(128) };
  }

  protected async assessLabels(data: TrainingSet): Promise<Assessment> {
    const { logits, features } = await this.outputs(data.inputs);
    const labels = data.labels.map((given, row) =>
      Math.max(...softmax(logits[row])) > RELABEL_ABOVE ? argmax(logits[row]) : given,
    );
    const count = Math.min(data.rows, Math.max(RECEIVERS, Math.round(data.rows / 250)));
    const voters = nearestNeighbours(features, count);
    const receivers = voters.map((nearest) => nearest.slice(0, RECEIVERS));
    const selected = selectByVote(voters, labels, this.classes);
    return { labels, selected, structural: structuralLabels(receivers, labels, this.classes) };
  }

  protected override loss(batch: TwoViews, step: TrainingStep): tf.Tensor {
    if (!this.state) return super.loss(batch, step);
    const { inputs, strong, indices } = batch;
    const { classifier, projector, predictor } = this.head;
    const selected = valuesAt(this.state.selected, indices);
    const mix = drawMixup(selected, 4, step.random);
    const [mixed, distorted] = tf.split(this.features(tf.concat([mix(inputs), strong]), step), 2);
    const logits = classifier.forward(mixed, step);
    const anchor = withoutGradient(() => unitRows(projector.forward(this.features(inputs, step), step)));
    const guess = unitRows(predictor.forward(projector.forward(distorted, step), step));
    const relabelled = oneHot(valuesAt(this.state.labels, indices), this.classes);
    return tf.addN([
      weightedMean(crossEntropy(logits, mix(relabelled)), selected),
      meanCrossEntropy(logits, mix(tf.tensor(valuesAt(this.state.structural, indices)))),
      tf.neg(tf.mean(tf.sum(tf.mul(guess, anchor), 1))),
    ]);
  }
}
