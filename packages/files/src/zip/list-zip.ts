import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import zlib from 'node:zlib';
import { errorMessage, UqError } from '@uq/tensor-utils';
import yauzl from 'yauzl';
import { readExactly } from '../disk/byte-source.ts';
import { damagedFile, invalidFile } from '../errors/invalid-file.ts';

/** A file in a zip archive. It holds nothing open. */
export interface ZipEntry {
  /** The archive's path. */
  archive: string;
  /** With `/` between folders. It is not checked, so never use it as a path as it is. */
  name: string;
  /** Its length in bytes, unpacked. */
  size: number;
  /** Whether it is a symbolic link. */
  link: boolean;
  /** Its bytes, piece by piece: never more than `size`, and the last piece only if the checksum holds. */
  stream(): AsyncGenerator<Buffer>;
  /** Its bytes at once, which is far quicker for a small file. Check `size` first. */
  read(): Buffer;
}

type Callback<T> = (error: Error | null, value: T) => void;

const UTF8_FLAG = 0x800;
const SYMBOLIC_LINK = 0xa;
const PIECE = 2 ** 16;

/** Part of a file. Unlike a stream of it, this holds nothing open, and so need not be read to its end. */
function* piecesOf(path: string, start: number, end: number): Generator<Buffer> {
  for (let at = start; at < end; at += PIECE) yield readExactly(path, at, Math.min(PIECE, end - at));
}

/** Gives yauzl an archive's bytes at once, so that an archive can be listed as synchronously as a folder. */
class BlockingReader extends yauzl.RandomAccessReader {
  constructor(private readonly path: string) {
    super();
  }

  override read(buffer: Buffer, offset: number, length: number, position: number, done: Callback<number>) {
    done(null, readExactly(this.path, position, length).copy(buffer, offset));
  }

  override _readStreamForRange(start: number, end: number) {
    return Readable.from(piecesOf(this.path, start, end), { objectMode: false });
  }
}

/** The result of a call to yauzl, which a `BlockingReader` makes it give before it returns. */
function resultOf<T>(call: (done: Callback<T>) => void): T {
  let result: T | undefined;
  call((error, value) => {
    if (error) throw error;
    result = value;
  });
  if (result === undefined) throw new Error('a record is empty');
  return result;
}

/** UTF-8 where the entry says so, and otherwise code page 437 (PKWARE's APPNOTE, appendix D). */
function nameOf({ generalPurposeBitFlag: flags, fileNameRaw: bytes, extraFields }: yauzl.Entry): string {
  // macOS writes UTF-8 without setting the flag.
  const name = yauzl.getFileNameLowLevel(isUtf8(bytes) ? UTF8_FLAG : flags, bytes, extraFields, true);
  // Some Windows programs put \ between folders. Beside a /, that byte is half of a character of Shift JIS or GBK.
  return name.includes('/') ? name : name.replaceAll('\\', '/');
}

function zipEntry(archive: string, zip: yauzl.ZipFile, entry: yauzl.Entry): ZipEntry {
  const { uncompressedSize: size, compressedSize, crc32: crc } = entry;
  const name = nameOf(entry);
  const title = `${name} in ${basename(archive)}`;
  const asDamage = (error: unknown) =>
    error instanceof UqError ? error : damagedFile(title, errorMessage(error), error);
  function checkPacking(): void {
    if (entry.canDecodeFileData()) return;
    const cause = entry.isEncrypted() ? 'is encrypted' : 'is not packed by deflate';
    throw invalidFile(title, `${cause}. Unpack the archive with the program that made it.`);
  }
  function checkWhole(length: number, sum: number): void {
    if (length !== size || sum !== crc) throw new Error('its size or its checksum is wrong');
  }
  async function* stream(): AsyncGenerator<Buffer> {
    let [length, sum] = [0, 0];
    try {
      checkPacking();
      for await (const piece of await zip.openReadStreamPromise(entry)) {
        length += piece.length;
        sum = zlib.crc32(piece, sum);
        if (length >= size) checkWhole(length, sum);
        yield piece;
      }
    } catch (error) {
      throw asDamage(error);
    }
  }
  function read(): Buffer {
    try {
      checkPacking();
      const { fileDataStart } = resultOf<yauzl.LocalFileHeader>((done) =>
        zip.readLocalFileHeader(entry, done),
      );
      const packed = readExactly(archive, fileDataStart, compressedSize, title);
      const bytes = entry.isCompressed()
        ? zlib.inflateRawSync(packed, { maxOutputLength: size + 1 })
        : packed;
      checkWhole(bytes.length, zlib.crc32(bytes));
      return bytes;
    } catch (error) {
      throw asDamage(error);
    }
  }
  const link = entry.externalFileAttributes >>> 28 === SYMBOLIC_LINK;
  return { archive, name, size, link, stream, read };
}

/** The files of a zip archive, zip64 included. It reads the directory alone, so it is quick at any size. */
export function listZip(path: string): ZipEntry[] {
  const { size } = statSync(path);
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false };
  const entries: ZipEntry[] = [];
  try {
    const zip = resultOf<yauzl.ZipFile>((done) =>
      yauzl.fromRandomAccessReader(new BlockingReader(path), size, options, done),
    );
    while (zip.entriesRead < zip.entryCount) {
      const entry = resultOf<yauzl.Entry>((done) =>
        zip.once('entry', (next) => done(null, next)).readEntry(),
      );
      entries.push(zipEntry(path, zip, entry));
    }
  } catch (error) {
    throw invalidFile(
      basename(path),
      'is not a zip archive, or is cut short. Copy or download it again.',
      error,
    );
  }
  return entries.filter(({ name }) => !name.endsWith('/'));
}
