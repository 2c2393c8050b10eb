import * as tf from '@tensorflow/tfjs-core';
import { checkChoice, checkNumber, UqError } from '@uq/tensor-utils';
import {
  crossEntropy,
  type Dense,
  dense,
  type ForwardContext,
  type LossOutput,
  oneHot,
} from '@uq/tensor-utils/nn';
import {
  type Batch,
  Classifier,
  type ClassifierOptions,
  type FitOptions,
  type Outputs,
  type StepRecords,
  type TrainingResult,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import { mean } from '../rows/points.ts';
import { evidentialLogLoss } from './evidential-log-loss.ts';

/** How many epochs decide whether a row is withheld. */
const RECENT_EPOCHS = 2;

/** Options of {@link LossRecorder}. */
export interface LossRecorderOptions extends ClassifierOptions {
  /** `'evidential'`, the default, is Eq. 1. `'cross-entropy'` is the paper's UTS-LC. */
  loss?: 'evidential' | 'cross-entropy';
  /**
   * After this share of the epochs, a row whose label has lately been less likely than chance is recorded but not
   * trained on, until it recovers. Default 0.6. The paper trains on every row throughout, which is 1.
   */
  withholdAfter?: number;
}

/** A classifier that keeps each training row's loss in each epoch: the first stage of UTS-ELC. */
export class LossRecorder extends Classifier<Dense> {
  static override readonly method: string = 'loss-recorder';
  private readonly rowLoss: (logits: tf.Tensor, targets: tf.Tensor) => tf.Tensor1D;
  private readonly withholdAfter: number;
  /** The finished epochs' losses, each `[rows]`. */
  private epochs: Float32Array[] = [];
  private current: Float32Array = new Float32Array();

  constructor(options: LossRecorderOptions) {
    super(options, ['loss', 'withholdAfter']);
    this.withholdAfter = checkNumber('withholdAfter', options.withholdAfter ?? 0.6, { min: 0, max: 1 });
    const loss = checkChoice('loss', options.loss ?? 'evidential', ['evidential', 'cross-entropy']);
    this.rowLoss = loss === 'evidential' ? evidentialLogLoss : crossEntropy;
  }

  /** `[rows, epochs]` of the last `fit`: each row's loss in the step that trained on it. `save` leaves them out. */
  get losses(): number[][] {
    if (this.epochs.length === 0) {
      throw new UqError('NOT_FITTED', 'No losses are recorded. Await fit() first.');
    }
    return Array.from(this.epochs[0], (_, row) => this.epochs.map((epoch) => epoch[row]));
  }

  protected createHead(featureWidth: number): Dense {
    return dense(featureWidth, this.classes);
  }

  protected infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    return { logits: this.head.forward(features, context) };
  }

  protected loss({ inputs, targets, indices }: Batch, step: TrainingStep): LossOutput {
    const rows = this.rowLoss(this.forward(inputs, step).logits, targets);
    const weights = Array.from(indices, (row) => (this.isWithheld(row, step) ? 0 : 1));
    return { loss: tf.mean(tf.mul(rows, weights)), records: { rows } };
  }

  private isWithheld(row: number, { epoch, epochs }: TrainingStep): boolean {
    if (epoch < Math.max(RECENT_EPOCHS, this.withholdAfter * epochs)) return false;
    return mean(this.epochs.slice(-RECENT_EPOCHS).map((losses) => losses[row])) > Math.log(this.classes);
  }

  protected override async runFit(data: TrainingSet, options: FitOptions): Promise<TrainingResult> {
    const earlier = this.epochs;
    this.epochs = [];
    this.current = new Float32Array(data.rows);
    try {
      const result = await super.runFit(data, options);
      // A run shorter than one epoch has not seen every row.
      if (this.epochs.length === 0) this.epochs.push(await this.presentLosses(data));
      return result;
    } finally {
      // A run that failed before it had a whole epoch leaves the earlier losses.
      if (this.epochs.length === 0) this.epochs = earlier;
    }
  }

  private async presentLosses({ inputs, labels }: TrainingSet): Promise<Float32Array> {
    const { logits } = await this.predict(inputs);
    const losses = tf.tidy(() => this.rowLoss(tf.tensor2d(logits), oneHot(labels, this.classes)));
    return Float32Array.from(await losses.data().finally(() => losses.dispose()));
  }

  protected override afterStep({ indices }: Batch, { rows }: StepRecords, step: TrainingStep): void {
    for (const [i, row] of indices.entries()) this.current[row] = rows[i];
    // An epoch that `steps` cuts short has not seen every row, and is left out.
    if ((step.step + 1) % step.stepsPerEpoch === 0) this.epochs.push(this.current.slice());
  }

  protected override saveState(purpose: 'model' | 'checkpoint'): unknown {
    return purpose === 'checkpoint' ? { epochs: this.epochs, current: this.current } : undefined;
  }

  protected override restoreState(state: unknown): void {
    if (!state) return;
    const { epochs, current } = state as { epochs: Float32Array[]; current: Float32Array };
    this.epochs = epochs;
    this.current = current;
  }
}
