import { checkKeys } from '../../core/checks/options.ts';
import { sizeOfShape } from '../../core/input/size-of-shape.ts';
import type { Module } from '../base/module.ts';
import { readSafetensors, type Safetensors, type StoredArray } from './safetensors.ts';
import { setWeights, toFloat32 } from './weights.ts';

/** The options of {@link loadTorchWeights}. */
export interface TorchWeightsOptions {
  /** Our path for each of the file's names. `undefined` drops that entry, such as an unwanted `fc.weight`. */
  rename?: (name: string) => string | undefined;
  /** Leaves parameters that the file lacks as they are. By default they are an error. */
  partial?: boolean;
}

function permuteAxes(array: StoredArray, axes: readonly number[]): StoredArray {
  const source = toFloat32(array);
  const shape = axes.map((axis) => array.shape[axis]);
  const strides = axes.map((axis) => sizeOfShape(array.shape.slice(axis + 1)));
  const data = new Float32Array(source.length);
  let next = 0;
  const copy = (axis: number, start: number): void => {
    for (let i = 0, from = start; i < shape[axis]; i++, from += strides[axis]) {
      if (axis === shape.length - 1) data[next++] = source[from];
      else copy(axis + 1, from);
    }
  };
  copy(0, 0);
  return { data, shape };
}

/**
 * Loads a PyTorch state dict that was saved as safetensors, and transposes dense and convolution weights to our
 * layouts. Nothing is changed unless all of it fits. Needs a backend.
 */
export function loadTorchWeights(
  module: Module,
  bytes: Uint8Array | ArrayBuffer,
  options: TorchWeightsOptions = {},
): void {
  checkKeys('loadTorchWeights options', options, ['rename', 'partial']);
  setTorchWeights(module, readSafetensors(bytes).tensors, options);
}

/**
 * {@link loadTorchWeights} for arrays that were read already.
 *
 * @internal
 */
export function setTorchWeights(
  module: Module,
  tensors: Safetensors['tensors'],
  { rename = (name: string) => name, partial }: TorchWeightsOptions = {},
): void {
  const parameters = module.parameters();
  const entries = Object.entries(tensors).flatMap(([name, array]) => {
    const path = name.endsWith('num_batches_tracked') ? undefined : rename(name);
    if (path === undefined) return [];
    const axes = parameters.get(path)?.torchAxes;
    return [[path, axes?.length === array.shape.length ? permuteAxes(array, axes) : array] as const];
  });
  setWeights(module, Object.fromEntries(entries), { partial });
}
