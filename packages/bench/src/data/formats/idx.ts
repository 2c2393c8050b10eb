import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { damagedFile, invalidFile } from '@uq/files/disk';
import { countValues } from '@uq/files/numpy';
import { errorMessage } from '@uq/tensor-utils';

const UNSIGNED_BYTES = 0x0800;
const MAX_BYTES = 2 ** 30;

function gunzipped(bytes: Buffer, name: string): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_BYTES });
  } catch (error) {
    throw damagedFile(name, errorMessage(error), error);
  }
}

/** Reads an IDX file of unsigned bytes with `rank` dimensions, gzipped or not: the format of MNIST. */
export async function readIdx(path: string, rank: number): Promise<{ data: Uint8Array; shape: number[] }> {
  const name = basename(path);
  const bytes = gunzipped(await readFile(path), name);
  const start = 4 + 4 * rank;
  if (bytes.length < start || bytes.readUInt32BE(0) !== UNSIGNED_BYTES + rank) {
    throw invalidFile(
      name,
      `is not an IDX file of bytes with ${rank} dimensions. Put the official file there.`,
    );
  }
  const shape = Array.from({ length: rank }, (_, axis) => bytes.readUInt32BE(4 + 4 * axis));
  const promised = countValues(shape);
  if (bytes.length - start !== promised) {
    throw damagedFile(name, `its header promises ${promised} bytes and it holds ${bytes.length - start}`);
  }
  return { data: bytes.subarray(start), shape };
}
