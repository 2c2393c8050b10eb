// Writes zip archives of stored entries, whose sizes are known and whose bytes come piece by piece (PKWARE's APPNOTE).
import zlib from 'node:zlib';
import { UqError } from '@uq/tensor-utils';

/** A file to put in an archive. */
export interface NewEntry {
  name: string;
  size: number;
  pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

const ZIP64 = 45;
/** The checksum follows the bytes, and the name is UTF-8. */
const FLAGS = 0x808;
const FIRST_OF_1980 = 0x21;
const IN_ZIP64_FIELD = 0xffffffff;

/** Little-endian integers, each given with its number of bytes. */
function fields(...values: [bytes: number, value: number][]): Buffer {
  return Buffer.concat(
    values.map(([bytes, value]) => {
      const field = Buffer.alloc(8);
      field.writeBigUInt64LE(BigInt(value));
      return field.subarray(0, bytes);
    }),
  );
}

const signature = (first: number, second: number) => Buffer.from([0x50, 0x4b, first, second]);

/** What an entry's two headers share, and the field of 64-bit numbers that ends each. */
function describeEntry(name: Buffer, crc: number, numbers: number[]): [Buffer, Buffer] {
  const extra = fields([2, 1], [2, 8 * numbers.length], ...numbers.map((value): [8, number] => [8, value]));
  const form = fields([2, ZIP64], [2, FLAGS], [2, 0], [2, 0], [2, FIRST_OF_1980], [4, crc]);
  const sizes = fields([4, IN_ZIP64_FIELD], [4, IN_ZIP64_FIELD], [2, name.length], [2, extra.length]);
  return [Buffer.concat([form, sizes]), extra];
}

function ending(count: number, length: number, offset: number): Buffer {
  return Buffer.concat([
    signature(6, 6),
    fields([8, 44], [2, ZIP64], [2, ZIP64], [8, 0], [8, count], [8, count], [8, length], [8, offset]),
    signature(6, 7),
    fields([4, 0], [8, offset + length], [4, 1]),
    signature(5, 6),
    fields([4, 0], [2, count], [2, count], [4, length], [4, Math.min(offset, IN_ZIP64_FIELD)], [2, 0]),
  ]);
}

/** The bytes of an archive. It is always zip64, as NumPy's are, so one form serves every size. */
export async function* zipPieces(entries: readonly NewEntry[]): AsyncGenerator<Uint8Array> {
  if (!zlib.crc32) throw new UqError('BACKEND_UNAVAILABLE', 'Writing a .npz file needs Node 20.15 or later.');
  const directory: Buffer[] = [];
  let offset = 0;
  for (const { size, pieces, ...entry } of entries) {
    const name = Buffer.from(entry.name);
    const [opening, openingExtra] = describeEntry(name, 0, [0, 0]);
    const header = Buffer.concat([signature(3, 4), opening, name, openingExtra]);
    yield header;
    let crc = 0;
    for await (const piece of pieces) {
      crc = zlib.crc32(piece, crc);
      yield piece;
    }
    const trailer = Buffer.concat([signature(7, 8), fields([4, crc], [8, size], [8, size])]);
    yield trailer;
    const [shared, extra] = describeEntry(name, crc, [size, size, offset]);
    const place = fields([6, 0], [4, 0], [4, IN_ZIP64_FIELD]);
    directory.push(signature(1, 2), fields([2, ZIP64]), shared, place, name, extra);
    offset += header.length + size + trailer.length;
  }
  const listing = Buffer.concat(directory);
  yield Buffer.concat([listing, ending(entries.length, listing.length, offset)]);
}
