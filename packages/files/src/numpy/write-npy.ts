import { UqError } from '@uq/tensor-utils';
import { writeWhole } from '../disk/write-whole.ts';
import type { NpyArray } from './npy.ts';
import { countValues, NPY_MAGIC } from './npy-header.ts';
import { ARRAY_TYPES } from './npy-values.ts';

/** Row-major values in any typed array of up to 32-bit integers, float32 or float64. */
export type WritableArray = NpyArray<ArrayBufferView & ArrayLike<number>, readonly number[]>;

const ALIGNMENT = 64;

/** The header of a version 1 `.npy` file in row-major order, for a type code such as `f4`. */
export function encodeNpyHeader(type: string, shape: readonly number[]): Buffer {
  const descr = `${type.endsWith('1') ? '|' : '<'}${type}`;
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const text = `${NPY_MAGIC}\x01\x00..{'descr': '${descr}', 'fortran_order': False, 'shape': (${sizes}), }`;
  const header = Buffer.from(
    `${text.padEnd(Math.ceil((text.length + 1) / ALIGNMENT) * ALIGNMENT - 1)}\n`,
    'latin1',
  );
  header.writeUInt16LE(header.length - 10, 8);
  return header;
}

/** The bytes of a typed array, not copied. */
export function bytesOf(data: ArrayBufferView): Uint8Array {
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** The bytes of a `.npy` file whose values come in pieces. */
export async function* npyPieces(
  type: string,
  shape: readonly number[],
  values: Iterable<ArrayBufferView> | AsyncIterable<ArrayBufferView>,
): AsyncGenerator<Uint8Array> {
  yield encodeNpyHeader(type, shape);
  for await (const piece of values) yield bytesOf(piece);
}

/** Writes a `.npy` file, whole or not at all. */
export async function writeNpy(path: string, { data, shape }: WritableArray): Promise<void> {
  const type = Object.entries(ARRAY_TYPES).find(([, kind]) => data instanceof kind)?.[0];
  if (!type)
    throw new UqError('INVALID_INPUT', 'data must be a typed array of floats or of integers up to 32 bits.');
  if (countValues(shape) !== data.length) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `shape is [${shape.join(', ')}], but data holds ${data.length} values.`,
    );
  }
  await writeWhole(path, npyPieces(type, shape, [data]));
}
