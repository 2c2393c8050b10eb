import * as tf from '@tensorflow/tfjs-core';
import { batchNormTraining, inferenceSteps } from '../../backend/shared/fused.ts';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { Layer } from '../base/module.ts';
import { type ForwardContext, Parameter, updatesStatistics } from '../base/parameter.ts';
import { withoutGradient } from '../base/tape.ts';
import { checkWidth } from './check-input.ts';

/** The options of {@link batchNorm}. The defaults are PyTorch's. */
export interface BatchNormOptions {
  /** The share of each batch in the running statistics. Default 0.1. */
  momentum?: number;
  /** Default 1e-5. */
  epsilon?: number;
}

/** Batch normalisation of the last axis. Its fields have PyTorch's names. */
export class BatchNorm extends Layer {
  /** The learned scale, `[channels]`: 1 at first. */
  readonly weight: Parameter;
  /** The learned shift, `[channels]`: 0 at first. */
  readonly bias: Parameter;
  /** The moving average of training batches' means, `[channels]`, which inference uses. */
  readonly running_mean: Parameter;
  /** The moving average of their unbiased variances, `[channels]`. */
  readonly running_var: Parameter;
  private readonly momentum: number;
  private readonly epsilon: number;

  constructor(channels: number, options: BatchNormOptions) {
    super();
    checkKeys('batchNorm options', options, ['momentum', 'epsilon']);
    const shape = [checkNumber('channels', channels, { integer: true, min: 1 })];
    this.momentum = checkNumber('momentum', options.momentum ?? 0.1, { min: 0, max: 1 });
    this.epsilon = checkNumber('epsilon', options.epsilon ?? 1e-5, { above: 0 });
    this.weight = new Parameter(shape, 1);
    this.bias = new Parameter(shape, 0);
    this.running_mean = new Parameter(shape, 0, { buffer: true });
    this.running_var = new Parameter(shape, 1, { buffer: true });
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    checkWidth('batchNorm', x, this.weight.shape[0]);
    const scale = this.weight.read(context) as tf.Tensor1D;
    const offset = this.bias.read(context) as tf.Tensor1D;
    if (!context.training || this.running_mean.frozen) {
      const [mean, variance] = [this.running_mean.read(context), this.running_var.read(context)];
      return tf.batchNorm(x, mean, variance, offset, scale, this.epsilon);
    }
    const count = x.size / scale.size;
    if (count < 2) {
      throw new UqError('TOO_FEW_ROWS', 'batchNorm cannot train on one row. Use a batch of at least 2.');
    }
    const { output, mean, variance } = batchNormTraining(x, scale, offset, this.epsilon);
    if (updatesStatistics(context)) {
      this.track(this.running_mean, mean, 1);
      this.track(this.running_var, variance, count / (count - 1));
    }
    return output;
  }

  /** ReLU of this layer's output plus `shortcut`, as a ResNet uses it. In inference an engine may make that one pass. */
  rectified(x: tf.Tensor, context: ForwardContext, shortcut?: tf.Tensor): tf.Tensor {
    const steps = context.training ? undefined : inferenceSteps();
    if (steps) {
      const parameters = [this.running_mean, this.running_var, this.weight, this.bias];
      const [mean, variance, scale, offset] = parameters.map((parameter) => parameter.read(context));
      const fused = steps.batchNormRelu({ x, mean, variance, scale, offset, shortcut }, this.epsilon);
      if (fused) return fused;
    }
    const y = this.forward(x, context);
    return tf.relu(shortcut ? tf.add(y, shortcut) : y);
  }

  private track(running: Parameter, statistic: tf.Tensor, correction: number): void {
    withoutGradient(() => {
      const kept = tf.mul(running.variable, 1 - this.momentum);
      running.assign(tf.add(kept, tf.mul(statistic, this.momentum * correction)));
    });
  }
}

/** Normalises each channel of `[batch, …, channels]`: by the batch in training, else by running statistics. */
export function batchNorm(channels: number, options: BatchNormOptions = {}): BatchNorm {
  return new BatchNorm(channels, options);
}
