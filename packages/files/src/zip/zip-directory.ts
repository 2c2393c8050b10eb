// We read zip archives ourselves, as yauzl measures worse: 2.5 times as long on one large array, 14 times on PACS's
// small images, in about as much memory. It also leaves checksums to its caller, and cannot list an archive synchronously.
import { isUtf8 } from 'node:buffer';
import { fstatSync } from 'node:fs';
import { basename } from 'node:path';
import { readExactly, withFile } from '../disk/byte-source.ts';
import { damagedFile, invalidFile } from '../errors/invalid-file.ts';

/** A file in a zip archive, as its central directory describes it (PKWARE's APPNOTE, section 4.3.12). */
export interface ZipEntry {
  archive: string;
  /** With `/` between folders. It is not checked, so never use it as a path as it is. */
  name: string;
  size: number;
  packedSize: number;
  headerOffset: number;
  crc: number;
  method: number;
  encrypted: boolean;
  link: boolean;
}

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_LENGTH = 22;
const ZIP64_LOCATOR = 0x07064b50;
const LOCATOR_LENGTH = 20;
const ENTRY_RECORD = 0x02014b50;
const ENTRY_LENGTH = 46;
const IN_ZIP64_FIELD = 0xffffffff;
const MAX_DIRECTORY_BYTES = 2 ** 30;

const uint64 = (bytes: Buffer, at: number) => Number(bytes.readBigUInt64LE(at));

function readDirectory(descriptor: number, name: string): Buffer {
  const { size } = fstatSync(descriptor);
  const tailLength = Math.min(size, LOCATOR_LENGTH + END_LENGTH + 0xffff);
  const tail = readExactly(descriptor, size - tailLength, tailLength, name);
  const end = tailLength < END_LENGTH ? -1 : tail.lastIndexOf(END_RECORD, tailLength - END_LENGTH);
  if (end < 0) throw invalidFile(name, 'is not a zip archive, or is cut short. Copy or download it again.');
  let [length, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (end >= LOCATOR_LENGTH && tail.readUInt32LE(end - LOCATOR_LENGTH) === ZIP64_LOCATOR) {
    const record = readExactly(descriptor, uint64(tail, end - 12), 56, name);
    [length, offset] = [uint64(record, 40), uint64(record, 48)];
  }
  if (offset + length > size || length > MAX_DIRECTORY_BYTES) {
    throw damagedFile(name, 'its list of files does not fit in it');
  }
  return readExactly(descriptor, offset, length, name);
}

/** Numbers past 32 bits stand, in this order, in the extra field with the tag 1. */
function applyZip64(entry: ZipEntry, extra: Buffer): void {
  let field = 0;
  while (field + 4 <= extra.length && extra.readUInt16LE(field) !== 1)
    field += 4 + extra.readUInt16LE(field + 2);
  const wide = (['size', 'packedSize', 'headerOffset'] as const).filter(
    (key) => entry[key] === IN_ZIP64_FIELD,
  );
  for (const [i, key] of wide.entries()) entry[key] = uint64(extra, field + 4 + 8 * i);
}

function* parseEntries(directory: Buffer, archive: string): Generator<ZipEntry> {
  for (let at = 0; at < directory.length; ) {
    if (directory.readUInt32LE(at) !== ENTRY_RECORD) throw new RangeError('Not a directory record.');
    const nameEnd = at + ENTRY_LENGTH + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    // By content, since macOS writes UTF-8 without setting the flag for it.
    const name = directory.subarray(at + ENTRY_LENGTH, nameEnd);
    const entry: ZipEntry = {
      archive,
      name: name.toString(isUtf8(name) ? 'utf8' : 'latin1').replaceAll('\\', '/'),
      size: directory.readUInt32LE(at + 24),
      packedSize: directory.readUInt32LE(at + 20),
      headerOffset: directory.readUInt32LE(at + 42),
      crc: directory.readUInt32LE(at + 16),
      method: directory.readUInt16LE(at + 10),
      encrypted: (directory[at + 8] & 1) === 1,
      link: directory[at + 41] >> 4 === 0xa,
    };
    applyZip64(entry, directory.subarray(nameEnd, extraEnd));
    if (!entry.name.endsWith('/')) yield entry;
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
}

/** The files of a zip archive, zip64 included. It reads the directory alone, so it is quick at any size. */
export function listZip(path: string): ZipEntry[] {
  const name = basename(path);
  try {
    return [
      ...parseEntries(
        withFile(path, (descriptor) => readDirectory(descriptor, name)),
        path,
      ),
    ];
  } catch (error) {
    throw error instanceof RangeError ? damagedFile(name, 'its list of files cannot be read', error) : error;
  }
}
