import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber } from '@uq/tensor-utils';
import { crossEntropy, type ForwardContext, withoutGradient } from '@uq/tensor-utils/nn';
import { type AnyClassifier, checkClassifier } from './any-classifier.ts';

/** Options of {@link inputGradient}. */
export interface InputGradientOptions {
  /** One-hot labels, `[batch, classes]`. Default: each row's largest logit. */
  targets?: tf.Tensor;
  /** Divides the logits. Default 1. */
  temperature?: number;
  /** How the pass runs. Default: inference. */
  context?: ForwardContext;
}

/**
 * The gradient of each row's cross-entropy of softmax(logits / temperature) by that row's input. The fast gradient sign
 * method is `inputs + ε · sign(gradient)`, and ODIN steps the other way.
 *
 * @param inputs - `[batch, …rowShape]`, as the network sees them: pixels from 0 to 1.
 * @returns A tensor of the same shape.
 */
export function inputGradient(
  classifier: AnyClassifier,
  inputs: tf.Tensor,
  options: InputGradientOptions = {},
): tf.Tensor {
  checkClassifier(classifier);
  checkKeys('options', options, ['targets', 'temperature', 'context']);
  const temperature = checkNumber('temperature', options.temperature ?? 1, { above: 0 });
  const loss = (x: tf.Tensor): tf.Tensor => {
    const { logits } = classifier.forward(x, options.context);
    const targets =
      options.targets ??
      withoutGradient(() => tf.cast(tf.oneHot(tf.argMax(logits, 1), logits.shape[1] as number), 'float32'));
    return tf.sum(crossEntropy(tf.div(logits, temperature), targets));
  };
  return tf.grad(loss)(inputs);
}
