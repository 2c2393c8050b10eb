import * as tf from '@tensorflow/tfjs-core';
import { checkNumber, type Random } from '@uq/tensor-utils';
import { type Dense, dense, type LossOutput } from '@uq/tensor-utils/nn';
import {
  type Batch,
  type ClassifierOptions,
  type FitOptions,
  type HeadStart,
  type Inputs,
  type LinearProbe,
  startLinear,
  type TrainingResult,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import { readConcentrationOptions } from '../dirichlet/concentration.ts';
import {
  type PriorNetworkLossOptions,
  priorNetworkLoss,
  readPriorNetworkLossOptions,
} from '../losses/prior-network-loss.ts';
import { DirichletClassifier } from './dirichlet-classifier.ts';
import { readOutliers } from './outliers.ts';

/** Options of {@link PriorNetworkClassifier}. */
export interface PriorNetworkOptions extends ClassifierOptions, PriorNetworkLossOptions {
  /** The weight of the outliers' loss. Default 1. */
  outlierWeight?: number;
}

/** Options of a prior network's `fit`. */
export interface PriorNetworkFitOptions extends FitOptions {
  /** Unlabelled rows of no known class, shaped like the inputs. Never use the outliers that you will test on. */
  outliers: Inputs;
}

/**
 * A prior network (Malinin and Gales, 2018 and 2019): α = exp(logits), trained by {@link priorNetworkLoss} towards a
 * sharp Dirichlet on labelled rows and a flat one on auxiliary outliers. Each batch gets as many outliers as it has rows.
 */
export class PriorNetworkClassifier extends DirichletClassifier<Dense, PriorNetworkFitOptions> {
  static override readonly method: string = 'prior-network';
  protected readonly link = readConcentrationOptions({ evidence: 'exp', prior: 1e-8, logitLimit: 15 });
  protected override readonly flat = 1;
  protected override readonly fitKeys = ['outliers'];
  private readonly lossOptions: PriorNetworkLossOptions;
  private readonly outlierWeight: number;

  constructor(options: PriorNetworkOptions) {
    super(options, ['direction', 'targetEvidence', 'outlierWeight']);
    this.lossOptions = readPriorNetworkLossOptions(options);
    this.outlierWeight = checkNumber('outlierWeight', options.outlierWeight ?? 1, { min: 0 });
  }

  protected createHead(featureWidth: number): Dense {
    return dense(featureWidth, this.classes);
  }

  protected override startFrom(probe: LinearProbe): HeadStart {
    return startLinear(this.head, probe);
  }

  protected rowLoss(alpha: tf.Tensor, targets: tf.Tensor): tf.Tensor {
    return priorNetworkLoss(alpha, targets, this.lossOptions);
  }

  /** `inputs` holds the labelled rows and then the outliers. They share one pass, and so batch norm's statistics. */
  protected override loss({ inputs, targets }: Batch, step: TrainingStep): LossOutput {
    const rows = this.rowLoss(this.forward(inputs, step).alpha, tf.concat([targets, tf.zerosLike(targets)]));
    return tf.sum(tf.mul(tf.mean(tf.reshape(rows, [2, -1]), 1), [1, this.outlierWeight]));
  }

  protected override async runFit(
    data: TrainingSet,
    options: PriorNetworkFitOptions,
  ): Promise<TrainingResult> {
    const remedy =
      'A prior network needs rows of no known class: fit(data, { outliers }). Without any, use DaedlClassifier.';
    const drawOutliers = await readOutliers(this, data, options, remedy);
    const joined = (batch: Batch, outliers: Float32Array): Batch => {
      const inputs = tf.tidy(() => tf.concat([batch.inputs, tf.tensor(outliers, batch.inputs.shape)]));
      batch.inputs.dispose();
      return { ...batch, inputs };
    };
    const loadBatch = async (indices: Int32Array, step: TrainingStep): Promise<Batch> => {
      const outliers = await drawOutliers(indices.length, step.random);
      return joined(await this.loadBatch(data, indices, step), outliers);
    };
    const prepareBatch = async (indices: Int32Array, random: Random): Promise<() => Batch> => {
      const outliers = await drawOutliers(indices.length, random);
      const batch = await data.prepare(indices, random);
      return () => joined(batch(), outliers);
    };
    // A subclass's own batches may depend on the step before.
    const plain = this.loadBatch === PriorNetworkClassifier.prototype.loadBatch;
    return this.runLoop(data, options, { loadBatch, prepareBatch: plain ? prepareBatch : undefined });
  }
}
