// Cheaper or corrected forms of TensorFlow.js's own gradients, so that users' LayersModels gain as well as our layers.
import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../core/checks/errors.ts';
import { mendSecondDerivatives } from './second-derivatives.ts';
import type { Engine } from './shared/engine.ts';
import { pair } from './shared/geometry.ts';

type GradientFunction = tf.GradConfig['gradFunc'];
type Gradients = ReturnType<GradientFunction>;
/** Declines a call by returning `undefined`. `saved` is what the stock gradient asked to keep. */
type Shortcut = (dy: tf.Tensor, saved: tf.Tensor[], attrs: tf.NamedAttrMap) => Gradients | undefined;
type Wrapper = (stock: GradientFunction, engines: Engine[]) => GradientFunction;

const ours = new WeakSet<GradientFunction>();

function canRun(kernel: string, ...inputs: tf.Tensor[]): boolean {
  return inputs.every(({ dtype }) => dtype === 'float32') && !!tf.getKernel(kernel, tf.getBackend());
}

/** The gradient as one kernel named `<kernel>Grad`, on any engine that registers one. It gets `{ dy, [savedAs] }`. */
function oneKernel(kernel: string, savedAs: 'x' | 'y'): Shortcut {
  const name = `${kernel}Grad`;
  return (dy, [saved], attrs) => {
    if (!canRun(name, dy, saved)) return undefined;
    return { x: () => tf.engine().runKernel<tf.Tensor>(name, { dy, [savedAs]: saved }, attrs) };
  };
}

/** `dy`, repeated along the axes that were reduced. The stock form multiplies by ones that it fills in JavaScript. */
function reductionGradient(average: boolean): Shortcut {
  return (dy, [x], attrs) => {
    if (!canRun('BroadcastTo', dy, x)) return undefined;
    const axes = tf.util.parseAxisParam(attrs.axis as number[], x.shape);
    const inputShape = x.shape.map((size, axis) => (axes.includes(axis) ? 1 : size));
    const shares = average ? tf.div(dy, x.size / dy.size) : dy;
    return {
      x: () => tf.engine().runKernel<tf.Tensor>('BroadcastTo', { x: shares }, { shape: x.shape, inputShape }),
    };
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

/** A gradient summed over the axes that its input was broadcast along. */
function summedTo(shape: number[], gradient: tf.Tensor): tf.Tensor {
  const axes = tf.backend_util.getReductionAxes(shape, gradient.shape);
  const sum = axes.length > 0 ? tf.sum(gradient, axes, shape.length === gradient.rank) : gradient;
  return tf.util.arraysEqual(sum.shape, shape) ? sum : tf.reshape(sum, shape);
}

/** The stock gradients of a few binary ops forget to sum over the axes that an input was broadcast along. */
const summingBroadcasts: Wrapper = (stock) => (dy, saved, attrs) => {
  const gradients = stock(dy, saved, attrs);
  return {
    a: () => summedTo(saved[0].shape, gradients.a()),
    b: () => summedTo(saved[1].shape, gradients.b()),
  };
};

/** Average pooling leaves padding out of each count. Some engines' gradients count it. */
const excludingPadding: Wrapper = (stock, engines) => (dy, saved, attrs) => {
  const { filterSize, strides, pad } = attrs as unknown as tf.AvgPoolAttrs;
  const engine = engines.find(({ tfjsName }) => tfjsName === tf.getBackend());
  if (pad !== 'same' || !engine?.avgPoolGradientCountsPadding) return stock(dy, saved, attrs);
  const [, height, width] = saved[0].shape;
  const window = pair(filterSize);
  const mean = tf.fill<tf.Rank.R4>([window[0], window[1], 1, 1], 1 / (window[0] * window[1]));
  const share = tf.conv2d(tf.ones([1, height, width, 1]) as tf.Tensor4D, mean, strides, pad);
  return stock(tf.div(dy as tf.Tensor, share), saved, attrs);
};

/** The stock gradient of a running sum has the wrong shape or values on any axis but the last. */
const runningSumGradient: GradientFunction = (dy, _saved, attrs) => {
  const { axis, exclusive, reverse } = attrs as unknown as tf.CumsumAttrs;
  return { x: () => tf.cumsum(dy as tf.Tensor, axis, exclusive, !reverse) };
};

/** A second derivative is being recorded if the tape is on, and only the stock forms have one. */
function firstOrder(shortcut: Shortcut): Wrapper {
  return (stock) => (dy, saved, attrs) =>
    (tf.engine().isTapeOn() ? undefined : shortcut(dy as tf.Tensor, saved, attrs)) ?? stock(dy, saved, attrs);
}

const WRAPPERS: Record<string, Wrapper> = {
  Relu: firstOrder(oneKernel('Relu', 'x')),
  LeakyRelu: firstOrder(oneKernel('LeakyRelu', 'x')),
  Abs: firstOrder((dy, saved) => oneKernel('LeakyRelu', 'x')(dy, saved, { alpha: -1 })),
  Softplus: firstOrder(oneKernel('Softplus', 'x')),
  Sigmoid: firstOrder(oneKernel('Sigmoid', 'y')),
  Tanh: firstOrder(oneKernel('Tanh', 'y')),
  Sum: firstOrder(reductionGradient(false)),
  Mean: firstOrder(reductionGradient(true)),
  FusedBatchNorm: firstOrder(batchNormGradient),
  Maximum: summingBroadcasts,
  Minimum: summingBroadcasts,
  SquaredDifference: summingBroadcasts,
  Cumsum: () => runningSumGradient,
  AvgPool: excludingPadding,
};

/** Registers TensorFlow.js's gradients, and puts ours in front of them. */
export async function registerGradients(engines: Engine[]): Promise<void> {
  // tfjs-core's Node build has no gradients; tfjs-layers registers them.
  await import('@tensorflow/tfjs-layers').catch((cause) => {
    throw new UqError(
      'BACKEND_UNAVAILABLE',
      'The package @tensorflow/tfjs-layers did not load, and every backend needs its gradients. Install it.',
      { cause },
    );
  });
  mendSecondDerivatives();
  for (const [kernel, wrap] of Object.entries(WRAPPERS)) {
    const stock = tf.getGradient(kernel);
    if (ours.has(stock.gradFunc)) continue;
    const gradFunc = wrap(stock.gradFunc, engines);
    ours.add(gradFunc);
    // ReLU's output is positive where its input is. The next layer keeps the output anyway, so the input can go.
    const saved = kernel === 'Relu' ? { inputsToSave: [], outputsToSave: [true] } : {};
    tf.registerGradient({ ...stock, ...saved, gradFunc });
  }
}
