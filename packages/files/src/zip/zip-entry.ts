import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import zlib from 'node:zlib';
import { errorMessage, UqError } from '@uq/tensor-utils';
import { type ByteSource, readExactly, streamSource, withFile } from '../disk/byte-source.ts';
import { damagedFile, invalidFile } from '../errors/invalid-file.ts';
import type { ZipEntry } from './zip-directory.ts';

const STORED = 0;
const DEFLATED = 8;
const HEADER_RECORD = 0x04034b50;
const HEADER_LENGTH = 30;
/** Deflate cannot do better than 258 bytes from 2 bits. */
const MAX_RATIO = 1032;

const entryName = (entry: ZipEntry) => `${entry.name} in ${basename(entry.archive)}`;

/** Checks the entry, and finds where its packed bytes begin. */
function dataOffset(descriptor: number, entry: ZipEntry): number {
  const name = entryName(entry);
  if (entry.encrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
    const cause = entry.encrypted ? 'is encrypted' : `is packed by method ${entry.method}, not by deflate`;
    throw invalidFile(name, `${cause}. Unpack the archive with the program that made it.`);
  }
  if (entry.size > entry.packedSize * (entry.method === STORED ? 1 : MAX_RATIO)) {
    throw damagedFile(name, `${entry.packedSize} packed bytes cannot hold the ${entry.size} promised`);
  }
  const header = readExactly(descriptor, entry.headerOffset, HEADER_LENGTH, name);
  if (header.readUInt32LE(0) !== HEADER_RECORD)
    throw damagedFile(name, 'its header is not where it should be');
  return entry.headerOffset + HEADER_LENGTH + header.readUInt16LE(26) + header.readUInt16LE(28);
}

/** Node has crc32 from 20.15 on. Before that, sizes alone are checked. */
function updateCrc(entry: ZipEntry, bytes: Uint8Array, crc: number): number {
  return zlib.crc32?.(bytes, crc) ?? entry.crc;
}

function checkWhole(entry: ZipEntry, size: number, crc: number): void {
  if (size !== entry.size) throw new Error(`it does not unpack to the ${entry.size} bytes promised`);
  if (crc !== entry.crc) throw new Error('its checksum is wrong');
}

function asDamage(entry: ZipEntry, error: unknown): UqError {
  return error instanceof UqError ? error : damagedFile(entryName(entry), errorMessage(error), error);
}

/** An entry's bytes, piece by piece: never more than it promises, and the last piece only if the checksum holds. */
export async function* streamEntry(entry: ZipEntry): AsyncGenerator<Uint8Array> {
  const start = withFile(entry.archive, (descriptor) => dataOffset(descriptor, entry));
  if (entry.size === 0) return;
  const packed = createReadStream(entry.archive, { start, end: start + entry.packedSize - 1 });
  // A failure reaches the loop below, so the callback has nothing to do.
  const pieces: Readable =
    entry.method === STORED
      ? packed
      : pipeline(packed, zlib.createInflateRaw({ chunkSize: 2 ** 18 }), () => {});
  let [size, crc] = [0, 0];
  try {
    for await (const piece of pieces as AsyncIterable<Buffer>) {
      size += piece.length;
      crc = updateCrc(entry, piece, crc);
      if (size >= entry.size) checkWhole(entry, size, crc);
      yield piece;
    }
    checkWhole(entry, size, crc);
  } catch (error) {
    throw asDamage(entry, error);
  }
}

/** A small entry's bytes at once, which is far quicker than a stream. The caller limits `entry.size`. */
export function readEntry(entry: ZipEntry): Buffer {
  try {
    const packed = withFile(entry.archive, (descriptor) =>
      readExactly(descriptor, dataOffset(descriptor, entry), entry.packedSize, entryName(entry)),
    );
    const bytes =
      entry.method === STORED ? packed : zlib.inflateRawSync(packed, { maxOutputLength: entry.size + 1 });
    checkWhole(entry, bytes.length, updateCrc(entry, bytes, 0));
    return bytes;
  } catch (error) {
    throw asDamage(entry, error);
  }
}

/** An entry as a source of bytes. */
export function entrySource(entry: ZipEntry): ByteSource {
  return streamSource(entryName(entry), entry.size, () => streamEntry(entry));
}
