import * as tf from '@tensorflow/tfjs-core';
import type { Kernel } from '../../shared/engine.ts';
import { integers, run } from '../binding/operation.ts';

/** Repeats `dy` along the axes that were reduced. Stock multiplies by ones that it fills in JavaScript. */
function broadcastBack(dy: tf.Tensor, x: tf.Tensor, { axis }: tf.SumAttrs): tf.Tensor {
  const axes = tf.util.parseAxisParam(axis, x.shape);
  const kept = x.shape.map((size, i) => (axes.includes(i) ? 1 : size));
  return run('BroadcastTo', [tf.reshape(dy, kept), integers(x.shape)]);
}

/** The gradients of sum and mean. */
export const reductionKernels: Record<string, Kernel> = {
  SumGrad: ({ dy, x }, attributes: tf.SumAttrs) => broadcastBack(dy, x, attributes),
  MeanGrad: ({ dy, x }, attributes: tf.SumAttrs) =>
    broadcastBack(tf.div(dy, x.size / dy.size), x, attributes),
};
