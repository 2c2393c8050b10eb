import * as tf from '@tensorflow/tfjs-core';
import { argmax, type Random } from '@uq/tensor-utils';
import { dense, type ForwardContext, type Layer, softplus } from '@uq/tensor-utils/nn';
import type { Batch, OutputRow, Outputs, RowScores, TrainingSet, TrainingStep } from '@uq/tensor-utils/train';
import { Mldg } from './mldg.ts';
import { domainsOf, type Split } from './shared/episodes.ts';
import { meanCrossEntropy } from './shared/losses.ts';

/** ½ [−ln b_y − ln(1 − b_c)] at the hardest wrong class c, with b = sigmoid(binary). `[batch, classes]` to a scalar. */
export function oneVersusAllLoss(binary: tf.Tensor, targets: tf.Tensor): tf.Tensor {
  const own = tf.sum(tf.mul(softplus(tf.neg(binary)), targets), 1);
  const hardest = tf.max(tf.mul(softplus(binary), tf.sub(1, targets)), 1);
  return tf.mul(tf.mean(tf.add(own, hardest)), 0.5);
}

/** Whether a row is meta-train: a random third of the classes in the picked domain, and the other classes elsewhere. */
export function dualisticSplit(data: TrainingSet, picked: number, random: Random): Split {
  const { domain } = domainsOf(data);
  const size = Math.max(1, Math.round(data.classes / 3));
  const third = new Set(random.permutation(data.classes).subarray(0, size));
  return (row) => (domain[row] === picked) === third.has(data.labels[row]);
}

/**
 * MEDIC (Wang et al., 2023): MLDG over a split by both domain and class, with a one-versus-all head.
 * The score `binary` is 1 − that head's probability for the predicted class (bcls); `maxProbability` is cls.
 *
 * Departures: first order. Each two-way softmax is one logit, which is the same function.
 */
export class Medic<Members = unknown, State = never> extends Mldg<Members & { binary: Layer }, State> {
  protected override readonly scores = ['binary'] as const;
  protected override readonly innerRate: number = 0.01;

  protected override createMembers(featureWidth: number): Members & { binary: Layer } {
    return { binary: dense(featureWidth, this.classes) } as Members & { binary: Layer };
  }

  protected override infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    return { ...super.infer(features, context), binary: this.head.binary.forward(features, context) };
  }

  protected override score({ logits, binary }: OutputRow): RowScores<'binary'> {
    return { uncertainty: { binary: 1 / (1 + Math.exp(binary[argmax(logits)])) } };
  }

  protected override loss({ inputs, targets }: Batch, context: ForwardContext): tf.Tensor {
    const { logits, binary } = this.forward(inputs, context);
    return tf.add(meanCrossEntropy(logits, targets), oneVersusAllLoss(binary, targets));
  }

  /** The domain that this step's split singles out. */
  protected async pickDomain(data: TrainingSet, { step }: TrainingStep): Promise<number> {
    const { domains } = domainsOf(data);
    return domains[step % domains.length];
  }

  protected override async split(data: TrainingSet, step: TrainingStep): Promise<Split> {
    return dualisticSplit(data, await this.pickDomain(data, step), step.random);
  }
}
