import type { Module } from '@uq/tensor-utils/nn';

/** How many values a module trains, under the paths that start with `prefix`. It need not be initialised. */
export function countParameters(module: Module, prefix = ''): number {
  let count = 0;
  for (const [path, { shape }] of module.trainableParameters()) {
    if (path.startsWith(prefix)) count += shape.reduce((size, length) => size * length, 1);
  }
  return count;
}
