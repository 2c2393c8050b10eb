import * as tf from '@tensorflow/tfjs-core';
import { argmax, checkKeys, checkNumber, deriveSeed, softmax, UqError } from '@uq/tensor-utils';
import { readFlags } from '@uq/tensor-utils/metrics';
import {
  adaptedContext,
  addGradients,
  crossEntropy,
  type Dense,
  dense,
  type ForwardContext,
  type LossGradients,
  lossGradients,
  oneHot,
  withoutGradient,
} from '@uq/tensor-utils/nn';
import {
  type Backbone,
  type Batch,
  Classifier,
  type OutputRow,
  type Outputs,
  type RowScores,
  type TrainingResult,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import { type LabelPartition, partitionByLoss, readPartitionOptions } from '../labels/partition.ts';
import { evidentialLogLoss } from '../recording/evidential-log-loss.ts';
import { RECORDING_KEYS } from '../recording/find-by-training.ts';
import { recordLosses } from '../recording/record-losses.ts';
import { drawEpisode, type Episode, type Pools, readDomains, splitRows } from './episode.ts';
import { type ErelifmFitOptions, type ErelifmOptions, type LossWeights, readLossWeights } from './options.ts';
import { createFlow, fitFlow } from './residuals.ts';

/**
 * [EReLiFM](https://arxiv.org/abs/2510.12687) (Peng et al., 2025), Algorithm 1: partitions the labels, trains a
 * residual flow on the clean set, and meta-learns on both sets. Give each row's domain as `columns: { domain }`.
 * The update is first order, and the saved model needs no flow.
 *
 * `probabilities` and `logits` are over the known classes. The score `unknown` is 1 − the largest probability of a
 * known class when the extra class competes too.
 *
 * @example
 * ```js
 * import { ErelifmClassifier } from '@uq/osdg-nl';
 * const model = new ErelifmClassifier({ classes: 2 });
 * const [inputs, labels] = [[[-3], [-2], [-4], [2], [3], [4]], [0, 0, 0, 1, 1, 1]];
 * await model.fit({ inputs, labels }, { epochs: 30, learningRate: 0.1 });
 * console.log((await model.predict([[-3], [3]])).predicted); // [0, 1]
 * ```
 */
export class ErelifmClassifier extends Classifier<Dense, 'unknown', ErelifmFitOptions, Episode> {
  static override readonly method: string = 'erelifm';
  protected override readonly scores = ['unknown'] as const;
  protected override readonly fitKeys = ['suspect', 'recording', 'residuals'];
  /**
   * The last `fit`'s partition, unless it was given `suspect`, with the recorded `losses` and the class that the
   * recording network `predicted` for each row. It is not saved.
   */
  wrongLabels?: LabelPartition & Record<'losses', number[][]> & Record<'predicted', number[]>;
  private readonly backbone?: Backbone;
  private readonly lossWeights: Required<LossWeights>;
  private readonly innerRate: number;

  constructor(options: ErelifmOptions) {
    super(options, ['lossWeights', 'innerRate']);
    this.backbone = options.backbone;
    this.lossWeights = readLossWeights(options.lossWeights);
    this.innerRate = checkNumber('innerRate', options.innerRate ?? 0.001, { min: 0 });
  }

  protected createHead(featureWidth: number): Dense {
    return dense(featureWidth, this.classes + 1);
  }

  protected infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    const [logits, extra] = tf.split(this.head.forward(features, context), [this.classes, 1], 1);
    return { logits, extra };
  }

  protected override score({ logits, extra }: OutputRow): RowScores<'unknown'> {
    const top = argmax(logits);
    // The sum of the others keeps its digits where 1 − p would round to 0.
    const unknown = softmax([...logits, extra[0]]).reduce((sum, p, k) => (k === top ? sum : sum + p), 0);
    return { uncertainty: { unknown } };
  }

  /** `[batch, classes + 1]` logits, the extra class last, and each row's cross-entropy. */
  private classify(inputs: tf.Tensor, labels: ArrayLike<number>, context: ForwardContext) {
    const logits = this.head.forward(this.features(inputs, context), context);
    return { logits, losses: crossEntropy(logits, oneHot(labels, this.classes + 1)) };
  }

  /** Line 13, the meta-train loss: cross-entropy on the clean rows and on their moved copies. */
  protected loss({ inputs, labels, moved }: Episode, step: TrainingStep) {
    const clean = tf.mul(tf.mean(this.classify(inputs, labels, step).losses), this.lossWeights.clean);
    if (!moved) return clean;
    // Running statistics serve real inputs, so generated ones leave them alone.
    const { losses } = this.classify(moved.inputs, moved.labels, { ...step, updateStatistics: false });
    return tf.add(clean, tf.div(tf.sum(tf.mul(losses, moved.weights)), labels.length));
  }

  /** Lines 16 and 17: Eq. 1 on the most likely known class, and cross-entropy on the given label. */
  private metaTestLoss({ inputs, labels }: Batch, context: ForwardContext): tf.Tensor {
    const { pseudoLabel, givenLabel } = this.lossWeights;
    const { logits, losses } = this.classify(inputs, labels, context);
    const known = tf.slice(logits, [0, 0], [-1, this.classes]);
    const pseudo = withoutGradient(() => tf.cast(tf.oneHot(tf.argMax(known, 1), this.classes), 'float32'));
    const loss = tf.mul(tf.mean(evidentialLogLoss(known, pseudo)), pseudoLabel);
    return givenLabel === 0 ? loss : tf.add(loss, tf.mul(tf.mean(losses), givenLabel));
  }

  /** Line 18: ∇L_train(θ) + ∇L_test(θ′), with θ′ = θ − innerRate · ∇L_train(θ) held constant. */
  protected override gradients(episode: Episode, step: TrainingStep): LossGradients {
    const inner = super.gradients(episode, step);
    const { noisy } = episode;
    if (!noisy) return inner;
    const adapted = adaptedContext(this.network, step, inner.gradients, this.innerRate);
    const outer = lossGradients(this.network, adapted, (context) => this.metaTestLoss(noisy, context));
    return {
      loss: tf.add(inner.loss, outer.loss),
      gradients: addGradients(inner.gradients, outer.gradients),
    };
  }

  protected override async runFit(data: TrainingSet, options: ErelifmFitOptions): Promise<TrainingResult> {
    const { residuals = {} } = options;
    const weights = this.lossWeights;
    const { domains, domainCount } = readDomains(data);
    const moves = weights.categoryResidual > 0 || (weights.domainResidual > 0 && domainCount > 1);
    const seed = deriveSeed(this.seed, 'flow');
    const flow = typeof residuals === 'function' ? undefined : createFlow(data, domainCount, residuals, seed);
    try {
      const pools: Pools = {
        ...splitRows(await this.partition(data, domains, options)),
        data,
        domains,
        domainCount,
        weights,
      };
      if (typeof residuals === 'function') pools.sampler = residuals;
      else if (flow && moves) pools.sampler = await fitFlow(flow, pools, residuals, options.signal);
      // Lines 3 to 18. An epoch is one pass over the clean set.
      return await this.runLoop(data, options, {
        rows: pools.clean.length,
        loadBatch: (places, { random }) => drawEpisode(pools, places, random),
        prefetch: (places) => data.inputs.prefetch?.(places.map((place) => pools.clean[place])),
        identity: {
          method: ErelifmClassifier.method,
          'labels and clean set with the hash': deriveSeed(0, data.labels.join(), pools.clean.join()),
        },
      });
    } finally {
      flow?.dispose();
    }
  }

  /** Line 1. The backbone ends with the weights that it began with. */
  private async partition(
    data: TrainingSet,
    domains: Int32Array,
    options: ErelifmFitOptions,
  ): Promise<boolean[]> {
    const { suspect, recording = {} } = options;
    this.wrongLabels = undefined;
    if (suspect !== undefined) {
      if (options.recording === undefined)
        return Array.from(readFlags(suspect, 'suspect', data.rows), Boolean);
      throw new UqError('INVALID_OPTION', 'suspect and recording are both set. Give only one of them.');
    }
    checkKeys('recording', recording, RECORDING_KEYS);
    const { batchSize, optimizer, learningRate, clipNorm, augment, signal } = options;
    const { classes, backbone } = this;
    const { inputs, labels } = data;
    const { partition = {}, ...given } = recording;
    const rule = readPartitionOptions(partition, classes);
    const training = { batchSize, optimizer, learningRate, clipNorm, augment, signal, ...given.training };
    const model = { ...given, classes, backbone, training, seed: deriveSeed(this.seed, 'recording') };
    this.wrongLabels = await recordLosses({ inputs, labels }, model, async (recorder) => {
      const { losses } = recorder;
      const { predicted } = await recorder.predict(inputs, { signal });
      return { ...partitionByLoss({ losses, labels, domains }, rule), predicted, losses };
    });
    return this.wrongLabels.suspect;
  }
}
