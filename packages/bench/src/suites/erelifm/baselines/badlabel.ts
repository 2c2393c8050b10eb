import * as tf from '@tensorflow/tfjs-core';
import { argmax, logSumExp } from '@uq/tensor-utils';
import { crossEntropy, dense, type ForwardContext, type Layer, withoutGradient } from '@uq/tensor-utils/nn';
import type { Batch, Outputs, TrainingSet, TrainingStep } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import { meanCrossEntropy, negativeEntropy, weightedMean } from './shared/losses.ts';
import { drawMixup } from './shared/mixup.ts';
import { cleanProbability, NoisyLabelBaseline } from './shared/noisy-label-baseline.ts';

/** Each network's probability that each label is clean: from the given labels, and at first from perturbed ones too. */
type Assessment = { clean: Float32Array[]; perturbed?: Float32Array[] };

/** Shares of the run: the division by perturbed labels, and the rise of the unlabelled weight to 25. */
const [PERTURBED_SHARE, RAMP_SHARE] = [0.01, 0.05];

/** Each row's loss at the label argmax(e_y − λ ln p), which is one step up the loss. With λ = 0 that is the given label. */
export function perturbedLosses(logits: ArrayLike<number>[], labels: Int32Array, strength: number): number[] {
  return logits.map((row, i) => {
    const total = logSumExp(row);
    const losses = Array.from(row, (logit) => total - logit);
    return losses[argmax(losses.map((loss, c) => Number(c === labels[i]) + strength * loss))];
  });
}

/** Sharpened targets: w · label + (1 − w) · own prediction where w > ½, and elsewhere the mean of both predictions. */
export function refinedTargets(targets: tf.Tensor, own: tf.Tensor, other: tf.Tensor, clean: number[]) {
  const labelShare = clean.map((w) => [w > 0.5 ? w : 0]);
  const ownShare = clean.map((w) => [w > 0.5 ? 1 - w : 0.5]);
  const otherShare = clean.map((w) => [w > 0.5 ? 0 : 0.5]);
  const blend = tf.addN([tf.mul(targets, labelShare), tf.mul(own, ownShare), tf.mul(other, otherShare)]);
  const squares = tf.square(blend);
  return tf.div(squares, tf.sum(squares, 1, true));
}

/**
 * BadLabel's Robust DivideMix (Zhang et al., 2024): each of two networks divides the rows for the other's
 * semi-supervised mixup, at first by the losses of adversarially perturbed labels. It takes two `Branches`.
 *
 * Departures: the mixture is fitted by EM, not variationally. Both networks step on one batch, labelled and unlabelled
 * as it comes, and guess from one view.
 */
export class BadLabel extends NoisyLabelBaseline<{ second: Layer }, Assessment> {
  protected override createMembers(featureWidth: number): { second: Layer } {
    return { second: dense(featureWidth, this.classes) };
  }

  override forward(inputs: tf.Tensor, context: ForwardContext = {}): Outputs {
    const [first, second] = [0, 1].map((network) => this.logitsOf(network, inputs, context));
    return { logits: tf.mul(tf.add(first, second), 0.5), first, second };
  }

  protected async assessLabels(data: TrainingSet): Promise<Assessment> {
    const { first, second } = await this.outputs(data.inputs);
    const divide = (strength: number): Float32Array[] =>
      [first, second].map((logits) => cleanProbability(perturbedLosses(logits, data.labels, strength)));
    return { clean: divide(0), perturbed: this.state ? undefined : divide(0.8) };
  }

  protected override loss({ inputs, targets, indices }: Batch, step: TrainingStep): tf.Tensor {
    if (!this.state) {
      const both = [0, 1].map((network) => this.logitsOf(network, inputs, step));
      return tf.addN(both.flatMap((logits) => [meanCrossEntropy(logits, targets), negativeEntropy(logits)]));
    }
    const progress = this.sinceWarmup(step) / step.steps;
    const division = (progress < PERTURBED_SHARE && this.state.perturbed) || this.state.clean;
    const guessing = { ...step, updateStatistics: false };
    const guesses = withoutGradient(() =>
      [0, 1].map((network) => tf.softmax(this.logitsOf(network, inputs, guessing))),
    );
    const terms = [0, 1].flatMap((network) => {
      const clean = valuesAt(division[1 - network], indices);
      const mix = drawMixup(new Uint8Array(indices.length), 4, step.random);
      const wanted = mix(refinedTargets(targets, guesses[network], guesses[1 - network], clean));
      const logits = this.logitsOf(network, mix(inputs), step);
      const p = tf.softmax(logits);
      const isLabelled = clean.map((w) => Number(w > 0.5));
      const isUnlabelled = isLabelled.map((flag) => 1 - flag);
      const unlabelled = weightedMean(tf.mean(tf.square(tf.sub(p, wanted)), 1), isUnlabelled);
      const imbalance = tf.neg(tf.mean(tf.log(tf.add(tf.mul(tf.mean(p, 0), this.classes), 1e-8))));
      return [
        weightedMean(crossEntropy(logits, wanted), isLabelled),
        tf.mul(unlabelled, 25 * Math.min(1, progress / RAMP_SHARE)),
        imbalance,
      ];
    });
    return tf.addN(terms);
  }

  private logitsOf(network: number, inputs: tf.Tensor, context: ForwardContext): tf.Tensor {
    const head = network === 0 ? this.head.classifier : this.head.second;
    return head.forward(this.branch(network, inputs, context), context);
  }
}
