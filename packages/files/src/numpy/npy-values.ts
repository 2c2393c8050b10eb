import { decodeFloat16 } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { cleanName } from '../table/names.ts';
import type { NpyHeader } from './npy-header.ts';

/** The typed array for each NumPy type that has one. */
export const ARRAY_TYPES: Record<string, new (bytes: ArrayBuffer) => NumericArray> = {
  f4: Float32Array,
  f8: Float64Array,
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  u1: Uint8Array,
  u2: Uint16Array,
  u4: Uint32Array,
};

/** Values from a `.npy` file. Float16 comes as float32, 64-bit integers as float64, and booleans as 0 and 1. */
export type NumericArray =
  Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array;

function toLittleEndian(bytes: Buffer, { type, itemBytes, bigEndian }: NpyHeader): void {
  if (!bigEndian || type[0] === 'S') return;
  const width = type[0] === 'U' ? 4 : itemBytes;
  if (width === 2) bytes.swap16();
  if (width === 4) bytes.swap32();
  if (width === 8) bytes.swap64();
}

function narrow(values: BigInt64Array | BigUint64Array, name: string): NumericArray {
  const numbers = new Float64Array(values.length).map((_, i) => Number(values[i]));
  const large = values[numbers.findIndex((value) => !Number.isSafeInteger(value))];
  if (large === undefined) return numbers;
  throw invalidFile(name, `holds ${large}, which is too large to read exactly. Save it with .astype(str).`);
}

/** The numbers in `bytes`, which must be a buffer of their own and are used up. */
export function decodeNumbers(bytes: Buffer, header: NpyHeader): NumericArray {
  const { name, type } = header;
  if (/^[US]/.test(type))
    throw invalidFile(name, 'holds strings where numbers are needed. Save it with .astype(float).');
  toLittleEndian(bytes, header);
  const buffer = bytes.buffer as ArrayBuffer;
  if (type === 'f2') return decodeFloat16(new Uint16Array(buffer)) as Float32Array<ArrayBuffer>;
  if (type === 'i8') return narrow(new BigInt64Array(buffer), name);
  if (type === 'u8') return narrow(new BigUint64Array(buffer), name);
  return new ARRAY_TYPES[type === 'b1' ? 'u1' : type](buffer);
}

/** The values in `bytes` as text. Strings lose their padding, and byte strings are read as UTF-8. */
export function decodeStrings(bytes: Buffer, header: NpyHeader): string[] {
  if (!/^[US]/.test(header.type)) return Array.from(decodeNumbers(bytes, header), String);
  toLittleEndian(bytes, header);
  return Array.from({ length: bytes.length / header.itemBytes }, (_, i) => {
    const item = bytes.subarray(i * header.itemBytes, (i + 1) * header.itemBytes);
    const end = item.findLastIndex(Boolean) + 1;
    if (header.type[0] === 'S') return cleanName(item.toString('utf8', 0, end));
    const points = Array.from({ length: Math.ceil(end / 4) }, (_, k) => item.readUInt32LE(4 * k));
    if (points.some((point) => point > 0x10ffff))
      throw invalidFile(header.name, 'holds a string that is not Unicode.');
    return cleanName(points.map((point) => String.fromCodePoint(point)).join(''));
  });
}
