import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { type ByteSource, readExactly } from '../disk/byte-source.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { countValues, type NpyHeader, readNpyHeader } from './npy-header.ts';
import { decodeNumbers, decodeStrings, type NumericArray } from './npy-values.ts';

/** Numbers in row-major order, whatever order the file has. */
export interface NpyArray<Data = NumericArray, Shape = number[]> {
  /** A typed array. From a `.npy` file, it is the one that holds the file's type. */
  data: Data;
  /** The length of each axis. */
  shape: Shape;
}

/** An array in a `.npy` or `.npz` file whose header has been checked. It holds no file open between reads. */
export interface NpyReader {
  /** For error messages. */
  readonly name: string;
  /** The length of each axis. */
  readonly shape: readonly number[];
  /** How many values a row has. */
  readonly width: number;
  /** NumPy's type code without the byte order: `f2`, `i8`, `u1`, `b1`, `U12`… */
  readonly type: string;
  /** The whole array, or `count` rows of the first axis from `first` on. Strings are an error. */
  read(first?: number, count?: number): Promise<NpyArray>;
  /** The same values as text, numbers too. */
  texts(first?: number, count?: number): Promise<string[]>;
}

/** Where each of a row's values goes in row-major order, listed in column-major order. */
function rowMajorPlaces(rowShape: number[]): number[] {
  return rowShape.reduce(
    (places, size) => Array.from({ length: size }, (_, i) => places.map((place) => place * size + i)).flat(),
    [0],
  );
}

/** The bytes of `count` rows, in row-major order. In Fortran order they are one stretch of the file for each column. */
async function readRows(
  source: ByteSource,
  header: NpyHeader,
  first: number,
  count: number,
): Promise<Buffer> {
  const { name, shape, itemBytes, dataOffset } = header;
  const rowBytes = countValues(shape.slice(1)) * itemBytes;
  const length = count * rowBytes;
  if (length > LIMITS.arrayBytes)
    throw overLimit(name, LIMITS.arrayBytes, 'bytes to read at once', 'Use fewer rows.');
  if (!header.fortranOrder || length === 0) return source.read(dataOffset + first * rowBytes, length);
  const bytes = Buffer.allocUnsafeSlow(length);
  for (const [column, place] of rowMajorPlaces(shape.slice(1)).entries()) {
    const values = await source.read(dataOffset + (column * shape[0] + first) * itemBytes, count * itemBytes);
    for (let from = 0, to = place * itemBytes; from < values.length; to += rowBytes) {
      for (let k = 0; k < itemBytes; k++) bytes[to + k] = values[from++];
    }
  }
  return bytes;
}

/** Opens the `.npy` bytes of a file or of an archive member. */
export async function openNpySource(source: ByteSource): Promise<NpyReader> {
  const header = await readNpyHeader(source);
  const { name, shape, type } = header;
  const total = shape[0] ?? 1;
  const read = async (first = 0, count = total - first) => ({
    data: decodeNumbers(await readRows(source, header, first, count), header),
    shape: shape.map((size, axis) => (axis === 0 ? count : size)),
  });
  const texts = async (first = 0, count = total - first) =>
    decodeStrings(await readRows(source, header, first, count), header);
  return { name, shape, width: countValues(shape.slice(1)), type, read, texts };
}

/** Opens a `.npy` file. It refuses pickled objects, and a header that promises more than the file holds. */
export async function openNpy(path: string): Promise<NpyReader> {
  const read = async (position: number, length: number) => readExactly(path, position, length);
  return openNpySource({ name: basename(path), size: statSync(path).size, read });
}

/** Reads a whole `.npy` file of numbers. */
export async function readNpy(path: string): Promise<NpyArray> {
  return (await openNpy(path)).read();
}
