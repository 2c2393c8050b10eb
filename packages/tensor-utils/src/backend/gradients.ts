// Cheaper forms of TensorFlow.js's own gradients, so that users' LayersModels gain as well as our layers.
import * as tf from '@tensorflow/tfjs-core';

type GradientFunction = tf.GradConfig['gradFunc'];
type Gradients = ReturnType<GradientFunction>;
/** Declines a call by returning `undefined`. `saved` is what the stock gradient asked to keep. */
type Shortcut = (dy: tf.Tensor, saved: tf.Tensor[], attrs: tf.NamedAttrMap) => Gradients | undefined;

const ours = new WeakSet<GradientFunction>();

/** The gradient as one kernel named `<kernel>Grad`, on any engine that registers one. It gets `{ dy, [savedAs] }`. */
function oneKernel(kernel: string, savedAs: 'x' | 'y'): Shortcut {
  const name = `${kernel}Grad`;
  return (dy, [saved], attrs) => {
    if (saved.dtype !== 'float32' || !tf.getKernel(name, tf.getBackend())) return undefined;
    return { x: () => tf.engine().runKernel<tf.Tensor>(name, { dy, [savedAs]: saved }, attrs) };
  };
}

/** Batch normalisation by given statistics for each channel: two passes over the batch, where the stock form has eleven. */
const batchNormGradient: Shortcut = (dy, [x, mean, variance, scale], attrs) => {
  if (![mean, variance, scale].every((vector) => vector?.rank === 1 && vector.size === x.shape[3]))
    return undefined;
  const inverse = tf.rsqrt(tf.add(variance, attrs.varianceEpsilon as number));
  const gain = tf.mul(scale, inverse);
  const total = tf.sum(dy, [0, 1, 2]);
  const moment = tf.tidy(() => tf.mul(tf.sum(tf.mul(dy, tf.sub(x, mean)), [0, 1, 2]), inverse));
  return {
    x: () => tf.mul(dy, gain),
    mean: () => tf.neg(tf.mul(total, gain)),
    variance: () => tf.mul(tf.mul(moment, gain), tf.mul(inverse, -0.5)),
    scale: () => moment,
    offset: () => total,
  };
};

const SHORTCUTS: Record<string, Shortcut> = {
  Relu: oneKernel('Relu', 'x'),
  LeakyRelu: oneKernel('LeakyRelu', 'x'),
  Softplus: oneKernel('Softplus', 'x'),
  Sigmoid: oneKernel('Sigmoid', 'y'),
  Tanh: oneKernel('Tanh', 'y'),
  Sum: oneKernel('Sum', 'x'),
  Mean: oneKernel('Mean', 'x'),
  FusedBatchNorm: batchNormGradient,
};

/** Registers TensorFlow.js's gradients, and puts ours in front of them. */
export async function registerGradients(): Promise<void> {
  // tfjs-core's Node build has no gradients; tfjs-layers registers them.
  await import('@tensorflow/tfjs-layers');
  for (const [kernel, shortcut] of Object.entries(SHORTCUTS)) {
    const stock = tf.getGradient(kernel);
    if (ours.has(stock.gradFunc)) continue;
    const gradFunc: GradientFunction = (dy, saved, attrs) =>
      // A second derivative is being recorded if the tape is on, and only the stock forms have one.
      (tf.engine().isTapeOn() ? undefined : shortcut(dy as tf.Tensor, saved, attrs)) ??
      stock.gradFunc(dy, saved, attrs);
    ours.add(gradFunc);
    tf.registerGradient({ ...stock, gradFunc });
  }
}
