import { checkNumber } from '@uq/tensor-utils';
import { type ByteReader, type ByteSource, fileSource } from '../disk/byte-source.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { overLimit } from '../errors/limits.ts';
import { countValues, type NpyHeader, readNpyHeader } from './npy-header.ts';
import { decodeNumbers, decodeStrings, type NumericArray } from './npy-values.ts';

/** Numbers in row-major order, whatever order the file has. */
export interface NpyArray {
  /** In the typed array that holds the file's type. */
  data: NumericArray;
  /** The length of each axis. */
  shape: number[];
}

/** An array in a `.npy` or `.npz` file whose header has been checked. It holds no file open between reads. */
export interface NpyReader {
  /** For error messages. */
  readonly name: string;
  /** The length of each axis. */
  readonly shape: readonly number[];
  /** NumPy's type code without the byte order: `f2`, `i8`, `u1`, `b1`, `U12`… */
  readonly type: string;
  /** The whole array, or `count` rows of the first axis from `first` on. Strings are an error. */
  read(first?: number, count?: number): Promise<NpyArray>;
  /** The array in runs of up to `rows` rows, with memory for one run only. */
  chunks(rows: number): AsyncGenerator<NpyArray>;
  /** All values as text, numbers too. */
  readStrings(): Promise<string[]>;
  /** As `chunks`, with the values as text. */
  stringChunks(rows: number): AsyncGenerator<string[]>;
}

/** The most that is read at once: the largest buffer of Node 20. */
const MAX_READ_BYTES = 2 ** 32;

/** Where each of a row's values goes in row-major order, listed in column-major order. */
function rowMajorPlaces(rowShape: number[]): number[] {
  return rowShape.reduce(
    (places, size) => Array.from({ length: size }, (_, i) => places.map((place) => place * size + i)).flat(),
    [0],
  );
}

/** In Fortran order a run of rows is one stretch of the file for each column. */
async function gatherRows(
  reader: ByteReader,
  header: NpyHeader,
  first: number,
  count: number,
): Promise<Buffer> {
  const { shape, itemBytes, dataOffset } = header;
  const places = rowMajorPlaces(shape.slice(1));
  const rowBytes = places.length * itemBytes;
  const bytes = Buffer.allocUnsafeSlow(count * rowBytes);
  for (const [column, place] of places.entries()) {
    const values = await reader.read(dataOffset + (column * shape[0] + first) * itemBytes, count * itemBytes);
    for (let from = 0, to = place * itemBytes; from < values.length; to += rowBytes) {
      for (let k = 0; k < itemBytes; k++) bytes[to + k] = values[from++];
    }
  }
  return bytes;
}

async function readRows(reader: ByteReader, header: NpyHeader, name: string, first: number, count: number) {
  const rowBytes = countValues(header.shape.slice(1)) * header.itemBytes;
  if (count * rowBytes > MAX_READ_BYTES)
    throw overLimit(name, MAX_READ_BYTES, 'bytes to read at once', 'Use fewer rows.');
  const bytes =
    header.fortranOrder && count * rowBytes > 0
      ? await gatherRows(reader, header, first, count)
      : await reader.read(header.dataOffset + first * rowBytes, count * rowBytes);
  return { bytes, shape: header.shape.map((size, axis) => (axis === 0 ? count : size)) };
}

/** Opens the `.npy` bytes of a file or of an archive member. */
export async function openNpySource(source: ByteSource): Promise<NpyReader> {
  const { name } = source;
  async function readOnce<T>(read: (reader: ByteReader) => Promise<T>): Promise<T> {
    const reader = await source.open('forward');
    return read(reader).finally(reader.close);
  }
  const header = await readOnce((reader) => readNpyHeader(reader, source));
  const { shape, type } = header;
  const isText = /^[US]/.test(type);
  const total = shape[0] ?? 1;
  type Run = Awaited<ReturnType<typeof readRows>>;

  const asNumbers = (run: Run): NpyArray => {
    if (isText)
      throw invalidFile(name, 'holds strings where numbers are needed. Save it with .astype(float).');
    return { data: decodeNumbers(run.bytes, header, name), shape: run.shape };
  };
  const asStrings = (run: Run): string[] =>
    isText ? decodeStrings(run.bytes, header, name) : Array.from(asNumbers(run).data, String);

  async function readRun(first = 0, count = total - first): Promise<Run> {
    checkNumber('first', first, { integer: true, min: 0, max: total });
    checkNumber('count', count, { integer: true, min: 0, max: total - first });
    return readOnce((reader) => readRows(reader, header, name, first, count));
  }

  async function* runs<T>(rows: number, decode: (run: Run) => T): AsyncGenerator<T> {
    checkNumber('rows', rows, { integer: true, min: 1 });
    const reader = await source.open(header.fortranOrder && rows < total ? 'random' : 'forward');
    try {
      for (let first = 0; first < total; first += rows) {
        yield decode(await readRows(reader, header, name, first, Math.min(rows, total - first)));
      }
    } finally {
      await reader.close();
    }
  }

  return {
    name,
    shape,
    type,
    read: (first, count) => readRun(first, count).then(asNumbers),
    chunks: (rows) => runs(rows, asNumbers),
    readStrings: () => readRun().then(asStrings),
    stringChunks: (rows) => runs(rows, asStrings),
  };
}

/** Opens a `.npy` file. It refuses pickled objects, and a header that promises more than the file holds. */
export async function openNpy(path: string): Promise<NpyReader> {
  return openNpySource(fileSource(path));
}

/** Reads a whole `.npy` file of numbers. */
export async function readNpy(path: string): Promise<NpyArray> {
  return (await openNpy(path)).read();
}
