import * as tf from '@tensorflow/tfjs-core';
import { logSumExp } from '../../core/special/softmax.ts';
import type { ForwardContext } from '../../nn/base/parameter.ts';
import { crossEntropy } from '../../nn/cross-entropy.ts';
import type { LossOutput } from '../../nn/gradients.ts';
import { type Dense, dense } from '../../nn/layers/dense.ts';
import type { LinearProbe } from '../../regression/linear-probe.ts';
import { type HeadStart, startLinear } from '../embeddings/head-start.ts';
import type { TrainingStep } from '../loop/task.ts';
import { Classifier } from './classifier.ts';
import type { Batch, OutputRow, Outputs, RowScores } from './types.ts';

/**
 * One dense layer on the backbone, trained by cross-entropy. Its own score, `energy`, is −ln Σ exp(logits).
 *
 * @example
 * ```js
 * import { SoftmaxClassifier } from '@uq/tensor-utils/train';
 * const model = new SoftmaxClassifier({ classes: 2 });
 * await model.fit({ inputs: [[0], [1], [2], [7], [8], [9]], labels: [0, 0, 0, 1, 1, 1] });
 * console.log((await model.predict([[1.5], [8.5]])).predicted); // [0, 1]
 * ```
 */
export class SoftmaxClassifier extends Classifier<Dense, 'energy'> {
  static override readonly method: string = 'softmax';
  protected override readonly scores = ['energy'] as const;

  protected createHead(featureWidth: number): Dense {
    return dense(featureWidth, this.classes);
  }

  protected override startFrom(probe: LinearProbe): HeadStart {
    return startLinear(this.head, probe);
  }

  protected infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    return { logits: this.head.forward(features, context) };
  }

  protected loss({ inputs, targets }: Batch, step: TrainingStep): LossOutput {
    return tf.mean(crossEntropy(this.forward(inputs, step).logits, targets));
  }

  protected override score({ logits }: OutputRow): RowScores<'energy'> {
    return { uncertainty: { energy: -logSumExp(logits) } };
  }
}
