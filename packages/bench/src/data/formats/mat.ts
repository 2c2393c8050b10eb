import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { inflateSync } from 'node:zlib';
import { damagedFile, invalidFile } from '@uq/files/disk';
import { ARRAY_TYPES, countValues, type NumericArray } from '@uq/files/numpy';
import { errorMessage } from '@uq/tensor-utils';

/** A numeric MATLAB array, in column-major order and in the type that it is stored in. */
export interface MatArray {
  data: NumericArray;
  shape: number[];
}

interface Element {
  type: number;
  body: Buffer;
}

const HEADER_LENGTH = 128;
const LEVEL_5_LITTLE_ENDIAN = '\x00\x01IM';
const MATRIX = 14;
const COMPRESSED = 15;
const FIRST_NUMERIC_CLASS = 6;
const MAX_BYTES = 2 ** 31;
const VALUE_TYPES: Record<number, keyof typeof ARRAY_TYPES | undefined> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
};

function* elements(bytes: Buffer): Generator<Element> {
  for (let at = 0; at < bytes.length; ) {
    // An element of up to 4 bytes shares one 8-byte word with its type and length.
    const short = bytes.readUInt16LE(at + 2);
    const [type, length] = [bytes.readUInt16LE(at), short || bytes.readUInt32LE(at + 4)];
    const start = at + (short ? 4 : 8);
    if (start + length > bytes.length) throw new Error('an element runs past the end');
    const body = bytes.subarray(start, start + length);
    yield { type, body };
    at += type === COMPRESSED ? 8 + length : Math.ceil((start - at + length) / 8) * 8;
  }
}

function values({ type, body }: Element): NumericArray {
  const code = VALUE_TYPES[type];
  if (!code) throw new Error(`it has values of the type ${type}`);
  if (code === 'u1') return new Uint8Array(body.buffer as ArrayBuffer, body.byteOffset, body.length);
  // A copy, since wider values must be aligned.
  return new ARRAY_TYPES[code](new Uint8Array(body).buffer);
}

/** The format packs each variable at most once, and all of them together have one limit. */
function numericArrays(bytes: Buffer): Map<string, MatArray> {
  const arrays = new Map<string, MatArray>();
  let room = MAX_BYTES;
  const unpack = ({ body }: Element) => elements(inflateSync(body, { maxOutputLength: room }));
  for (const stored of elements(bytes)) {
    const [{ type, body }] = stored.type === COMPRESSED ? unpack(stored) : [stored];
    room -= body.length;
    if (type !== MATRIX) continue;
    const [flags, sizes, name, real] = elements(body);
    if (flags.body[0] < FIRST_NUMERIC_CLASS) continue;
    const array = { data: values(real), shape: [...values(sizes)] };
    if (array.data.length !== countValues(array.shape)) throw new Error('an array does not fill its shape');
    arrays.set(name.body.toString('latin1'), array);
  }
  return arrays;
}

/** The numeric arrays of a little-endian MATLAB level 5 file, compressed or not, by name. */
export async function readMat(path: string): Promise<Map<string, MatArray>> {
  const bytes = await readFile(path);
  if (bytes.toString('latin1', HEADER_LENGTH - 4, HEADER_LENGTH) !== LEVEL_5_LITTLE_ENDIAN) {
    throw invalidFile(
      basename(path),
      'is not a little-endian MATLAB level 5 file. Save it with -v7, not -v7.3.',
    );
  }
  try {
    return numericArrays(bytes.subarray(HEADER_LENGTH));
  } catch (error) {
    throw damagedFile(basename(path), errorMessage(error), error);
  }
}
