// TensorFlow's own gradient of max pooling is a scalar loop. oneDNN's is about eight times as fast.
import * as tf from '@tensorflow/tfjs-core';
import { attribute, type Kernel, nativeBackend, run, runAll } from '../operation.ts';

const pair = (value: number | [number, number]) => (typeof value === 'number' ? [value, value] : value);

function oneDnnGradient(
  dy: tf.Tensor,
  input: tf.Tensor,
  { filterSize, strides, pad }: tf.MaxPoolGradAttrs,
): tf.Tensor {
  const attributes = [
    attribute.int('ksize', [1, ...pair(filterSize), 1]),
    attribute.int('strides', [1, ...pair(strides), 1]),
    attribute.string('padding', pad === 'same' ? 'SAME' : 'VALID'),
    attribute.bool('workspace_enabled', true),
    attribute.string('_kernel', 'MklNameChangeOp'),
  ];
  // The gradient needs the winners' positions, which only oneDNN's own forward pass records.
  const [output, winners] = runAll('_MklNativeMaxPool', [input], attributes, 2);
  return run('_MklNativeMaxPoolGrad', [input, output, dy, winners], attributes);
}

let oneDnnWorks: boolean | undefined;

/** These operations are private to TensorFlow and absent from some builds, so they are tried before they are trusted. */
function tryOneDnn(): boolean {
  if (nativeBackend().binding.isUsingGpuDevice() || process.env.TF_ENABLE_ONEDNN_OPTS === '0') return false;
  try {
    const [dy, input] = [tf.tensor4d([7], [1, 1, 1, 1]), tf.tensor4d([1, 3, 3, 2], [1, 2, 2, 1])];
    return (
      oneDnnGradient(dy, input, { filterSize: 2, strides: 2, pad: 'valid' }).dataSync().join() === '0,7,0,0'
    );
  } catch {
    return false;
  }
}

const maxPoolGrad: Kernel<tf.MaxPoolGradAttrs> = ({ dy, input }, attributes) => {
  oneDnnWorks ??= tryOneDnn();
  const suitable = typeof attributes.pad === 'string' && dy.size > 0 && input.dtype === 'float32';
  return oneDnnWorks && suitable ? oneDnnGradient(dy, input, attributes) : undefined;
};

/** The gradient of max pooling. */
export const maxPoolKernels: Record<string, Kernel> = { MaxPoolGrad: maxPoolGrad };
