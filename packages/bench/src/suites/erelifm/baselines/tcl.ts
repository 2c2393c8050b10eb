import * as tf from '@tensorflow/tfjs-core';
import { dot, softmax, unitVector } from '@uq/tensor-utils';
import { dense, type Layer, oneHot, relu, sequential, withoutGradient } from '@uq/tensor-utils/nn';
import type { TrainingSet, TrainingStep } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import { classMeans } from '../../shared/class-means.ts';
import { meanCrossEntropy, negativeEntropy, unitRows } from './shared/losses.ts';
import { drawMixup } from './shared/mixup.ts';
import { cleanProbability } from './shared/noisy-label-baseline.ts';
import { TwoViewBaseline, type TwoViews } from './shared/views.ts';

/** Unit prototypes, `[classes, width]`, and how far each row's label is trusted. */
type Assessment = { prototypes: number[][]; trust: Float32Array };

const TEMPERATURE = 0.25;

/** Prototypes are prediction-weighted means. A label is trusted by its prototype's probability, times the clean share. */
export function trustByPrototypes(
  embeddings: ArrayLike<number>[],
  probabilities: ArrayLike<number>[],
  labels: Int32Array,
): Assessment {
  const means = classMeans(embeddings, probabilities[0].length, (row, label) => probabilities[row][label]);
  const prototypes = means.map((mean) => [...unitVector(mean)]);
  const posteriors = embeddings.map((z) => softmax(prototypes.map((mean) => dot(mean, z) / TEMPERATURE)));
  const clean = cleanProbability(posteriors.map((p, row) => -p[labels[row]]));
  const share = clean.filter((value) => value >= 0.5).length / clean.length;
  return { prototypes, trust: clean.map((value) => value * share) };
}

/** InfoNCE: each unit embedding must find its other view among all the rest. */
function contrastiveLoss(first: tf.Tensor, second: tf.Tensor): tf.Tensor {
  const both = tf.concat([first, second]);
  const [rows] = both.shape;
  const places = [...Array(rows).keys()];
  const otherViews = places.map((row) => (row + rows / 2) % rows);
  const similarities = tf.div(tf.matMul(both, both, false, true), TEMPERATURE);
  return meanCrossEntropy(tf.sub(similarities, tf.mul(oneHot(places, rows), 1e4)), oneHot(otherViews, rows));
}

/** The mean entropy, less the entropy of the mean prediction. */
function entropyLoss(logits: tf.Tensor): tf.Tensor {
  const mean = tf.mean(tf.softmax(logits), 0);
  return tf.sub(tf.sum(tf.mul(mean, tf.log(tf.add(mean, 1e-8)))), negativeEntropy(logits));
}

/**
 * TCL (Huang et al., 2023): contrastive prototypes find wrong labels, and each view's target moves towards the other
 * view's prediction as far as its label is distrusted.
 *
 * Departures: one view is weak, and it also feeds the mixup. The prototype term starts after the warm-up. The
 * classifier is linear, and the projector has no batch norm.
 */
export class Tcl extends TwoViewBaseline<{ projector: Layer }, Assessment> {
  protected override createMembers(width: number): { projector: Layer } {
    return { projector: sequential(dense(width, width), relu(), dense(width, 128)) };
  }

  /** The logits and the unit embeddings. */
  private project(inputs: tf.Tensor, step = {}) {
    const { logits, features } = this.forward(inputs, step);
    return { logits, embedding: unitRows(this.head.projector.forward(features, step)) };
  }

  protected async assessLabels(data: TrainingSet): Promise<Assessment> {
    const { logits, embedding } = await this.outputs(data.inputs, {}, (x) => this.project(x));
    const probabilities = logits.map((row) => softmax(row));
    return trustByPrototypes(embedding, probabilities, data.labels);
  }

  protected override loss({ inputs, strong, targets, indices }: TwoViews, step: TrainingStep): tf.Tensor {
    const mix = drawMixup(new Uint8Array(indices.length), 1, step.random);
    const outputs = this.project(tf.concat([inputs, strong, mix(inputs)]), step);
    const [logits, embeddings] = [tf.split(outputs.logits, 3), tf.split(outputs.embedding, 3)];
    const trust = this.state ? tf.tensor(valuesAt(this.state.trust, indices), [indices.length, 1]) : 1;
    const corrected = [0, 1].map((view) =>
      withoutGradient(() =>
        tf.add(tf.mul(targets, trust), tf.mul(tf.softmax(logits[view]), tf.sub(1, trust))),
      ),
    );
    const mixedTargets = mix(tf.mul(tf.add(corrected[0], corrected[1]), 0.5));
    const terms = [
      meanCrossEntropy(logits[0], corrected[1]),
      meanCrossEntropy(logits[1], corrected[0]),
      meanCrossEntropy(logits[2], mixedTargets),
      contrastiveLoss(embeddings[0], embeddings[1]),
      entropyLoss(outputs.logits),
    ];
    if (this.state) {
      const similarities = tf.matMul(embeddings[2], this.state.prototypes, false, true);
      terms.push(meanCrossEntropy(tf.div(similarities, TEMPERATURE), mixedTargets));
    }
    return tf.addN(terms);
  }
}
