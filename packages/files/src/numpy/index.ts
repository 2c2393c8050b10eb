/**
 * NumPy's `.npy` and `.npz` files, a run of rows at a time.
 *
 * @packageDocumentation
 */

export { type NpyArray, type NpyReader, openNpy } from './npy.ts';
export { countValues } from './npy-header.ts';
export { ARRAY_TYPES, type NumericArray } from './npy-values.ts';
export { npzPieces, type StreamedMatrix } from './npz-pieces.ts';
