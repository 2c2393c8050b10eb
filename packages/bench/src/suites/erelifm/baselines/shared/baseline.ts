import * as tf from '@tensorflow/tfjs-core';
import { dense, type ForwardContext, group, Layer, type Module } from '@uq/tensor-utils/nn';
import {
  type Backbone,
  type Batch,
  Classifier,
  type ClassifierOptions,
  type Outputs,
} from '@uq/tensor-utils/train';
import { meanCrossEntropy } from './losses.ts';

/** Several networks of one form as one backbone, so that all are trained and saved. Its own output is the first one's. */
export class Branches extends Layer {
  constructor(readonly members: Layer[]) {
    super();
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    return this.members[0].forward(x, context);
  }
}

/** The layers after the backbone. Every baseline has one that gives the logits. */
type Head<Members = unknown> = Module & Members & { classifier: Layer };

/** What the baselines share: a linear classifier, and a state that serves their one run of `fit` and goes into its checkpoints. */
export abstract class Baseline<Members = unknown, State = never> extends Classifier<Head<Members>, string> {
  protected state?: State;
  protected readonly backbone?: Backbone;

  constructor(options: ClassifierOptions, ownKeys: readonly string[] = []) {
    super(options, ownKeys);
    this.backbone = options.backbone;
  }

  protected createHead(featureWidth: number): Head<Members> {
    const classifier = dense(featureWidth, this.classes);
    return group({ classifier, ...this.createMembers(featureWidth) }) as Head<Members>;
  }

  /** The head's other members. They may replace `classifier`. */
  protected createMembers(_featureWidth: number): Members {
    return {} as Members;
  }

  protected infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    return { logits: this.head.classifier.forward(features, context), features };
  }

  protected loss({ inputs, targets }: Batch, context: ForwardContext): tf.Tensor {
    return meanCrossEntropy(this.forward(inputs, context).logits, targets);
  }

  /** The features from one of several networks. A backbone that is not `Branches` is shared by all. */
  protected branch(index: number, inputs: tf.Tensor, context: ForwardContext): tf.Tensor2D {
    if (!(this.backbone instanceof Branches)) return this.features(inputs, context);
    return tf.reshape(this.backbone.members[index].forward(inputs, context), [inputs.shape[0], -1]);
  }

  protected override saveState(purpose: 'model' | 'checkpoint'): unknown {
    return purpose === 'checkpoint' ? this.state : undefined;
  }

  protected override restoreState(state: unknown): void {
    this.state = state as State | undefined;
  }
}
