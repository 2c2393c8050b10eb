import * as tf from '@tensorflow/tfjs-core';
import type { Kernel } from '../../shared/engine.ts';
import { attribute, integers, run } from '../binding/operation.ts';

/** Stock builds its constants in JavaScript at the input's full size. Fused ReLU's gradient calls it. */
const step: Kernel<tf.StepAttrs> = ({ x }, { alpha }) => {
  if (x.dtype !== 'float32') return undefined;
  const positive = tf.sign(tf.relu(x));
  return alpha === 0 ? positive : tf.add(positive, tf.mul(tf.sub(1, positive), alpha));
};

const onIntegers =
  (op: typeof tf.argMax): Kernel<tf.ArgMaxAttrs> =>
  ({ x }, { axis }) =>
    x.dtype === 'bool' ? op(tf.cast(x, 'int32'), axis) : undefined;

/** In a graph TensorFlow swaps its softmax for oneDNN's, which rounds differently. These ops it leaves alone. */
const softmax: Kernel = ({ logits }) => {
  if (tf.engine().state.gradientDepth === 0 && logits.rank < 3) return undefined;
  const powers = tf.exp(tf.sub(logits, tf.max(logits, -1, true)));
  return tf.div(powers, tf.sum(powers, -1, true));
};

/** Gradients of activations and sums in one pass each, kernels whose stock forms need chained ops, and two that often have nothing to do. */
export const elementwiseKernels: Record<string, Kernel> = {
  ReluGrad: ({ dy, x }) => run('ReluGrad', [dy, x]),
  LeakyReluGrad: ({ dy, x }, { alpha }: tf.LeakyReluAttrs) =>
    run('LeakyReluGrad', [dy, x], [attribute.float('alpha', alpha)]),
  SoftplusGrad: ({ dy, x }) => run('SoftplusGrad', [dy, x]),
  SigmoidGrad: ({ dy, y }) => run('SigmoidGrad', [y, dy]),
  TanhGrad: ({ dy, y }) => run('TanhGrad', [y, dy]),
  BroadcastTo: ({ x }, { shape, inputShape }: tf.BroadCastToAttrs) =>
    run('BroadcastTo', [tf.reshape(x, inputShape), integers(shape)]),
  Step: step,
  Softmax: softmax,
  Cast: ({ x }, { dtype }: tf.CastAttrs) => (x.dtype === dtype ? tf.clone(x) : undefined),
  Reshape: ({ x }, { shape }: tf.ReshapeAttrs) =>
    tf.util.arraysEqual(x.shape, shape) ? tf.clone(x) : undefined,
  ArgMax: onIntegers(tf.argMax),
  ArgMin: onIntegers(tf.argMin),
  Exp: ({ x }) => (x.dtype === 'int32' ? tf.exp(tf.cast(x, 'float32')) : undefined),
  Prelu: ({ x, alpha }) => tf.add(tf.relu(x), tf.mul(alpha, tf.minimum(x, 0))),
};
