// TensorFlow's own gradient of max pooling is a scalar loop. oneDNN's is over ten times as fast, but needs the
// positions of the maxima, which only oneDNN's own forward pass writes. So the gradient repeats that pass, and a
// recorded step's graph leaves the repeat out.
import * as tf from '@tensorflow/tfjs-core';
import type { Kernel } from '../../shared/engine.ts';
import { pair } from '../../shared/geometry.ts';
import { type Attribute, attribute, nativeBackend, run, runAll } from '../binding/operation.ts';

function oneDnnAttributes({ filterSize, strides, pad }: tf.MaxPoolAttrs): Attribute[] {
  return [
    attribute.int('ksize', [1, ...pair(filterSize), 1]),
    attribute.int('strides', [1, ...pair(strides), 1]),
    attribute.string('padding', pad === 'same' ? 'SAME' : 'VALID'),
    attribute.bool('workspace_enabled', true),
    attribute.string('_kernel', 'MklNameChangeOp'),
  ];
}

function forward(input: tf.Tensor, settings: tf.MaxPoolAttrs): tf.Tensor[] {
  return runAll('_MklNativeMaxPool', [input], oneDnnAttributes(settings), 2);
}

function backward(input: tf.Tensor, dy: tf.Tensor, settings: tf.MaxPoolAttrs): tf.Tensor {
  const [output, positions] = forward(input, settings);
  return run('_MklNativeMaxPoolGrad', [input, output, dy, positions], oneDnnAttributes(settings));
}

let oneDnnWorks: boolean | undefined;

/** These operations are private to TensorFlow and absent from some builds, so they are tried before they are trusted. */
function tryOneDnn(): boolean {
  if (nativeBackend().binding.isUsingGpuDevice() || process.env.TF_ENABLE_ONEDNN_OPTS === '0') return false;
  const [input, dy] = [tf.tensor4d([1, 3, 3, 2], [1, 2, 2, 1]), tf.tensor4d([7], [1, 1, 1, 1])];
  try {
    const gradient = backward(input, dy, { filterSize: 2, strides: 2, pad: 'valid' });
    return gradient.dataSync().join() === '0,7,0,0';
  } catch {
    return false;
  }
}

/** Whether oneDNN's own operations can be called. */
export function hasOneDnn(): boolean {
  oneDnnWorks ??= tf.tidy(tryOneDnn);
  return oneDnnWorks;
}

function suitsOneDnn(input: tf.Tensor, { filterSize, pad }: tf.MaxPoolAttrs): boolean {
  const fits = pair(filterSize).every((size, axis) => size <= input.shape[axis + 1]);
  return hasOneDnn() && fits && typeof pad === 'string' && input.dtype === 'float32' && input.size > 0;
}

/** Max pooling while a gradient is being recorded, and that gradient. */
export const maxPoolKernels: Record<string, Kernel<tf.MaxPoolAttrs>> = {
  MaxPool: ({ x }, settings) =>
    tf.engine().state.gradientDepth > 0 && suitsOneDnn(x, settings) ? forward(x, settings)[0] : undefined,
  MaxPoolGrad: ({ input, dy }, settings) =>
    suitsOneDnn(input, settings) ? backward(input, dy, settings) : undefined,
};
