// The two losses of Algorithm 1. The network's last output is the extra class.
import * as tf from '@tensorflow/tfjs-core';
import { crossEntropy, type ForwardContext, oneHot, withoutGradient } from '@uq/tensor-utils/nn';
import type { Batch } from '@uq/tensor-utils/train';
import { evidentialLogLoss } from '../recording/evidential-log-loss.ts';
import type { Episode } from './episode.ts';
import type { LossWeights } from './options.ts';

/** From inputs to `[batch, classes + 1]` logits. */
export type Network = (inputs: tf.Tensor, context: ForwardContext) => tf.Tensor;

function rowLosses(logits: tf.Tensor, labels: ArrayLike<number>): tf.Tensor1D {
  return crossEntropy(logits, oneHot(labels, logits.shape[1] as number));
}

/** Line 13: cross-entropy on the clean rows and on their moved copies. */
export function metaTrainLoss(
  network: Network,
  { inputs, labels, moved }: Episode,
  weights: Required<LossWeights>,
  context: ForwardContext,
): tf.Tensor {
  const clean = tf.mul(tf.mean(rowLosses(network(inputs, context), labels)), weights.clean);
  if (!moved) return clean;
  // Running statistics serve real inputs, so generated ones leave them alone.
  const logits = network(moved.inputs, { ...context, updateStatistics: false });
  return tf.add(clean, tf.div(tf.sum(tf.mul(rowLosses(logits, moved.labels), moved.weights)), labels.length));
}

/** Lines 16 and 17: Eq. 1 on the most likely known class, and cross-entropy on the given label. */
export function metaTestLoss(
  network: Network,
  { inputs, labels, targets }: Batch,
  weights: Required<LossWeights>,
  context: ForwardContext,
): tf.Tensor {
  const classes = targets.shape[1];
  const logits = network(inputs, context);
  const known = tf.slice(logits, [0, 0], [-1, classes]);
  const pseudo = withoutGradient(() => tf.cast(tf.oneHot(tf.argMax(known, 1), classes), 'float32'));
  const loss = tf.mul(tf.mean(evidentialLogLoss(known, pseudo)), weights.pseudoLabel);
  if (weights.givenLabel === 0) return loss;
  return tf.add(loss, tf.mul(tf.mean(rowLosses(logits, labels)), weights.givenLabel));
}
