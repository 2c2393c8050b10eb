// TensorFlow's own gradient of max pooling is a scalar loop. oneDNN's is over ten times as fast, but needs a
// workspace with the positions of the maxima, which only oneDNN's own forward pass writes.
import * as tf from '@tensorflow/tfjs-core';
import type { Kernel } from '../../shared/engine.ts';
import { pair } from '../../shared/pair.ts';
import { type Attribute, attribute, nativeBackend } from '../binding/operation.ts';

/** The handle of the workspace for each output. It is not a tensor of TensorFlow.js, so no scope frees it. */
const workspaces = new Map<object, number>();

function oneDnnAttributes({ filterSize, strides, pad }: tf.MaxPoolAttrs): Attribute[] {
  return [
    attribute.int('ksize', [1, ...pair(filterSize), 1]),
    attribute.int('strides', [1, ...pair(strides), 1]),
    attribute.string('padding', pad === 'same' ? 'SAME' : 'VALID'),
    attribute.bool('workspace_enabled', true),
    attribute.string('_kernel', 'MklNameChangeOp'),
  ];
}

function freeUnusedWorkspaces(): void {
  const backend = nativeBackend();
  for (const [dataId, handle] of workspaces) {
    if (tf.engine().state.tensorInfo.has(dataId)) continue;
    backend.binding.deleteTensor(handle);
    workspaces.delete(dataId);
  }
}

function forward(x: tf.Tensor, settings: tf.MaxPoolAttrs): tf.Tensor {
  const backend = nativeBackend();
  freeUnusedWorkspaces();
  const [pooled, positions] = backend.binding.executeOp(
    '_MklNativeMaxPool',
    oneDnnAttributes(settings),
    backend.getInputTensorIds([x]),
    2,
  );
  const output = backend.createOutputTensor(pooled);
  workspaces.set(output.dataId, positions.id);
  return output;
}

function backward(
  { input, output, dy }: Record<string, tf.Tensor>,
  settings: tf.MaxPoolAttrs,
): tf.Tensor | undefined {
  const backend = nativeBackend();
  const positions = workspaces.get(output.dataId);
  if (positions === undefined) return undefined;
  const inputs = [...backend.getInputTensorIds([input, output, dy]), positions];
  const [gradient] = backend.binding.executeOp(
    '_MklNativeMaxPoolGrad',
    oneDnnAttributes(settings),
    inputs,
    1,
  );
  backend.binding.deleteTensor(positions);
  workspaces.delete(output.dataId);
  return backend.createOutputTensor(gradient);
}

let oneDnnWorks: boolean | undefined;

/** These operations are private to TensorFlow and absent from some builds, so they are tried before they are trusted. */
function tryOneDnn(): boolean {
  if (nativeBackend().binding.isUsingGpuDevice() || process.env.TF_ENABLE_ONEDNN_OPTS === '0') return false;
  const [dy, input] = [tf.tensor4d([7], [1, 1, 1, 1]), tf.tensor4d([1, 3, 3, 2], [1, 2, 2, 1])];
  const settings = { filterSize: 2, strides: 2, pad: 'valid' } as const;
  try {
    return (
      backward({ input, output: forward(input, settings), dy }, settings)
        ?.dataSync()
        .join() === '0,7,0,0'
    );
  } catch {
    return false;
  }
}

/** Whether oneDNN's own operations can be called. */
export function hasOneDnn(): boolean {
  oneDnnWorks ??= tf.tidy(tryOneDnn);
  return oneDnnWorks;
}

const maxPool: Kernel<tf.MaxPoolAttrs> = ({ x }, settings) => {
  const [height, width] = pair(settings.filterSize);
  const [, rows, columns] = (x as tf.Tensor4D).shape;
  const usual =
    typeof settings.pad === 'string' &&
    x.dtype === 'float32' &&
    x.size > 0 &&
    rows >= height &&
    columns >= width;
  if (!usual || tf.engine().state.gradientDepth === 0) return undefined;
  return hasOneDnn() ? forward(x, settings) : undefined;
};

/** Max pooling while a gradient is being recorded, and that gradient. */
export const maxPoolKernels: Record<string, Kernel> = { MaxPool: maxPool, MaxPoolGrad: backward };
