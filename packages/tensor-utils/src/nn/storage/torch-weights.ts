import * as tf from '@tensorflow/tfjs-core';
import { checkKeys } from '../../core/checks/options.ts';
import { readSafetensors, type Safetensors } from '../../core/storage/safetensors.ts';
import type { Module } from '../base/module.ts';
import { setWeights } from './weights.ts';

/** The options of {@link loadTorchWeights}. */
export interface TorchWeightsOptions {
  /** Our path for each of the file's names. `undefined` drops that entry, such as an unwanted `fc.weight`. */
  rename?: (name: string) => string | undefined;
  /** Leaves parameters that the file lacks as they are. By default they are an error. */
  partial?: boolean;
}

/**
 * Loads a PyTorch state dict, as the bytes of safetensors or as read from them, and transposes dense and convolution
 * weights to our layouts. Nothing is changed unless all of it fits. Needs a backend.
 */
export function loadTorchWeights(
  module: Module,
  file: Uint8Array | ArrayBuffer | Pick<Safetensors, 'tensors'>,
  options: TorchWeightsOptions = {},
): void {
  checkKeys('loadTorchWeights options', options, ['rename', 'partial']);
  const { rename = (name: string) => name, partial } = options;
  const tensors = (file as Safetensors)?.tensors ?? readSafetensors(file as Uint8Array).tensors;
  const parameters = module.parameters();
  const entries = Object.entries(tensors).flatMap(([name, { data, shape }]) => {
    const path = name.endsWith('num_batches_tracked') ? undefined : rename(name);
    if (path === undefined) return [];
    const axes = parameters.get(path)?.torchAxes;
    const ours = axes?.length === shape.length ? axes.map((axis) => shape[axis]) : shape;
    return [[path, { data, shape: ours, theirs: shape }] as const];
  });
  const weights = Object.fromEntries(entries);
  // The values are checked and uploaded in the file's order, and the engine then puts them in ours.
  setWeights(module, weights, { partial });
  for (const [path, { theirs }] of Object.entries(weights)) {
    const weight = parameters.get(path);
    const axes = weight?.torchAxes;
    if (axes) tf.tidy(() => weight.assign(tf.transpose(tf.reshape(weight.variable, [...theirs]), [...axes])));
  }
}
