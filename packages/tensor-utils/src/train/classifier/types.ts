import type { Tensor, Tensor2D } from '@tensorflow/tfjs-core';
import type { Precision } from '../../backend/shared/recorder.ts';
import type { VectorInput } from '../../core/input/vector.ts';
import type { Layer } from '../../nn/base/module.ts';
import type { LayersModelLike } from '../../nn/layers/layers-model.ts';
import type { LinearProbe } from '../../regression/linear-probe.ts';
import type { Augmentation } from '../data/augment.ts';
import type { Inputs } from '../data/rows.ts';
import type { TrainOptions } from '../loop/options.ts';

/** The network from inputs to features. An output of higher rank is flattened. */
export type Backbone = Layer | LayersModelLike;

/** The options that every classifier takes. */
export interface ClassifierOptions {
  /** How many classes there are. Labels run from 0 to `classes - 1`. */
  classes: number;
  /** Leave it out when the inputs are ready embeddings. */
  backbone?: Backbone;
  /** Decides the first weights, the order of the rows and all noise. Default 0. */
  seed?: number;
  /**
   * Adapts the method to ready embeddings: their columns are scaled, the first `fit` starts the head from a calibrated
   * logistic regression, and a density is shrunk by the data. With a backbone only the last holds. `false` is the method
   * as published. Default: `true` where there is no backbone and the method has a `startFrom`.
   */
  adapt?: boolean;
}

/** Rows with their classes. */
export interface LabelledData {
  /** One row for each example: embeddings, or whatever the backbone takes. */
  inputs: Inputs;
  /** Each row's class, from 0 to `classes - 1`. */
  labels: VectorInput;
  /** More numbers for each row that a method uses, such as its domain. */
  columns?: Record<string, VectorInput>;
}

/** The options of `fit`. */
export interface FitOptions extends TrainOptions {
  /** Changes each training batch at random. Validation rows are left as they are. Default: none. */
  augment?: Augmentation;
  /** Held-out rows. Each epoch reports their `accuracy` and `loss`, which is the mean of −ln p(label). */
  validation?: LabelledData;
  /**
   * Wraps the fit of the regression that the head starts from. It follows from the rows and the seed whatever the
   * method, so several classifiers can share one.
   *
   * @internal
   */
  shareProbe?: (fit: () => Promise<LinearProbe>) => Promise<LinearProbe>;
}

/** The options of `predict`, `embed` and `outputs`. */
export interface PredictOptions {
  /** How many rows go through the network at a time. Default 128. */
  batchSize?: number;
  /** As for `fit`. Default `'float32'`, whatever the model was trained in. */
  precision?: Precision;
  /** Stops the pass between two batches, with an `ABORTED` error. */
  signal?: AbortSignal;
}

/** The scores that every classifier gives: 1 − the largest probability, and the entropy in nats. */
export type CommonScore = 'maxProbability' | 'entropy';

/** What a classifier says of each row, as plain arrays. */
export interface Prediction<Score extends string = never> {
  /** The most likely class. */
  predicted: number[];
  /** `[rows, classes]`. */
  probabilities: number[][];
  /** `[rows, classes]`. */
  logits: number[][];
  /** Named scores. A larger one always means less trust. */
  uncertainty: Record<CommonScore | Score, number[]>;
}

/** A forward pass's tensors, each with the batch on its first axis. */
export type Outputs<Values = Tensor> = {
  /** `[batch, classes]`. */
  logits: Values;
} & Record<string, Values>;

/** One row of each of a pass's {@link Outputs}, flat. */
export type OutputRow = Outputs<Float32Array>;

/** What a method makes of one row's outputs. */
export interface RowScores<Score extends string = never> {
  /** Default: the softmax of the logits. */
  probabilities?: ArrayLike<number>;
  /** The method's own scores. The common ones are added from the probabilities. */
  uncertainty: Record<Score, number>;
}

/** Training rows, on the engine. */
export interface Batch {
  /** `[batch, …rowShape]`, augmented. */
  inputs: Tensor;
  /** Inputs of no known class, of the same shape. Only a set made by `withOutliers` has them. */
  outliers?: Tensor;
  /** The labels one-hot, `[batch, classes]`. */
  targets: Tensor2D;
  /** Each row's class index, on the host. */
  labels: Int32Array;
  /** Each row's number in the training data. */
  indices: Int32Array;
  /** These rows of each of the data's `columns`, on the host. */
  columns: Record<string, Float64Array>;
}
