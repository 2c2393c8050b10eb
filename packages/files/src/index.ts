/**
 * Reads users' tables, JSON, NumPy files and image folders as the `uq` command does. It needs Node.
 *
 * @packageDocumentation
 */
export { type NpyArray, readNpy } from './numpy/npy.ts';
export type { NumericArray } from './numpy/npy-values.ts';
export { type WritableArray, writeNpy } from './numpy/write-npy.ts';
export { type FileInputs, type InputsOptions, readInputs } from './read/read-inputs.ts';
export type { ReadOptions } from './read/read-options.ts';
export { type FileOutputs, type OutputsOptions, readOutputs } from './read/read-outputs.ts';
