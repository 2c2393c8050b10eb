import * as tf from '@tensorflow/tfjs-core';
import { checkNumber, UqError } from '@uq/tensor-utils';
import { type Dense, dense } from '@uq/tensor-utils/nn';
import {
  type Batch,
  type ClassifierOptions,
  type FitOptions,
  type Inputs,
  type LinearProbe,
  startLinear,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import type { RowLoss } from '../losses/data-terms.ts';
import {
  type PriorNetworkLossOptions,
  priorNetworkLoss,
  readPriorNetworkLossOptions,
} from '../losses/prior-network-loss.ts';
import { DirichletClassifier } from './dirichlet-classifier.ts';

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
  protected override readonly flat = 1;
  protected override readonly fitKeys = ['outliers'];
  protected readonly rowLoss: RowLoss;
  private readonly outlierWeight: number;

  constructor(options: PriorNetworkOptions) {
    const link = { evidence: 'exp', prior: 1e-8, logitLimit: 15 } as const;
    super(options, ['direction', 'targetEvidence', 'outlierWeight'], { ...link, klWeight: 0 });
    const lossOptions = readPriorNetworkLossOptions(options);
    this.rowLoss = (alpha, targets) => priorNetworkLoss(alpha, targets, lossOptions);
    this.outlierWeight = checkNumber('outlierWeight', options.outlierWeight ?? 1, { min: 0 });
  }

  protected createHead(featureWidth: number): Dense {
    return dense(featureWidth, this.classes);
  }

  protected override startFrom(probe: LinearProbe) {
    return startLinear(this.head, probe);
  }

  /** The labelled rows and the outliers share one pass, and so batch norm's statistics. */
  protected override loss({ inputs, targets, outliers }: Batch, step: TrainingStep) {
    const { alpha } = this.forward(tf.concat([inputs, outliers as tf.Tensor]), step);
    const rows = this.rowLoss(alpha, tf.concat([targets, tf.zerosLike(targets)]));
    return tf.sum(tf.mul(tf.mean(tf.reshape(rows, [2, -1]), 1), [1, this.outlierWeight]));
  }

  protected override async runFit(data: TrainingSet, options: PriorNetworkFitOptions) {
    if (options.outliers !== undefined)
      return this.runLoop(await data.withOutliers(options.outliers, this.checkFitted()), options);
    throw new UqError(
      'TOO_FEW_ROWS',
      'A prior network needs rows of no known class: fit(data, { outliers }). Without any, use DaedlClassifier.',
    );
  }
}
