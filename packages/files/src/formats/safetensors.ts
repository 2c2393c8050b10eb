// A safetensors file, as the arrays of a .npz are.
import { readFileSync, statSync } from 'node:fs';
import { readSafetensors, UqError } from '@uq/tensor-utils';
import { streamSource } from '../disk/byte-source.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { openNpySource } from '../numpy/npy.ts';
import { ARRAY_TYPES } from '../numpy/npy-values.ts';
import type { NpzReader } from '../numpy/npz.ts';
import { encodeNpyHeader, npyPieces } from '../numpy/write-npy.ts';

const TYPES = Object.entries({ ...ARRAY_TYPES, i8: BigInt64Array, u8: BigUint64Array });

function readTensors(path: string, name: string) {
  if (statSync(path).size > LIMITS.bytesAtOnce)
    throw overLimit(name, LIMITS.bytesAtOnce, 'bytes', 'Save it as .npz.');
  try {
    return readSafetensors(readFileSync(path)).tensors;
  } catch (error) {
    throw error instanceof UqError ? new UqError(error.code, `${name}: ${error.message}`) : error;
  }
}

/** Reads a safetensors file into memory. */
export function openSafetensors(path: string, name: string): NpzReader {
  const tensors = readTensors(path, name);
  return {
    names: Object.keys(tensors),
    open(array) {
      const { data, shape } = tensors[array];
      const [type] = TYPES.find(([, kind]) => data instanceof kind) as (typeof TYPES)[number];
      // One axis past what is allowed is enough to be refused, and fits in a header.
      const axes = shape.slice(0, LIMITS.nesting + 1);
      const size = encodeNpyHeader(type, axes).length + data.byteLength;
      return openNpySource(streamSource(`${array} in ${name}`, size, () => npyPieces(type, axes, [data])));
    },
  };
}
