import type * as tf from '@tensorflow/tfjs-core';
import { evidentialLoss } from '@uq/edl';

/** Eq. 1 for each row: ln S − ln α of the label, with α = exp(logit) + 1. `[batch, classes]` to `[batch]`. */
export function evidentialLogLoss(logits: tf.Tensor, targets: tf.Tensor): tf.Tensor1D {
  return evidentialLoss(logits, targets, { loss: 'log', evidence: 'exp' });
}
