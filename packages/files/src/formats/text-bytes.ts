// The bytes of a text: from a file, a pipe or an archive, unpacked.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { errorMessage } from '../errors/error-message.ts';
import { damagedFile } from '../errors/invalid-file.ts';
import { systemError } from '../errors/system-error.ts';
import { peek } from '../table/peek.ts';
import { MAGIC_LENGTH, otherFormat } from './other-formats.ts';

/** A stream of bytes, and the first of them. */
export interface TextBytes {
  start: Buffer;
  chunks: AsyncGenerator<Buffer>;
}

/** The bytes of a file or a pipe. `-` is standard input. */
export async function* fileBytes(path: string): AsyncGenerator<Buffer> {
  try {
    yield* path === '-' ? process.stdin : createReadStream(path);
  } catch (error) {
    throw systemError(path === '-' ? 'standard input' : path, 'read', error);
  }
}

async function* gunzipped(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  try {
    // A failure reaches this loop, so the callback has nothing to do.
    yield* pipeline(chunks, createGunzip({ chunkSize: 2 ** 16 }), () => {});
  } catch (error) {
    const fromZlib = (error as NodeJS.ErrnoException).code?.startsWith('Z_');
    throw fromZlib ? damagedFile(name, `gzip: ${errorMessage(error)}`, error) : error;
  }
}

async function withStart(stream: AsyncGenerator<Buffer>): Promise<TextBytes> {
  const [head, chunks] = await peek(stream, (seen) => Buffer.concat(seen).length >= MAGIC_LENGTH);
  return { start: Buffer.concat(head).subarray(0, MAGIC_LENGTH), chunks };
}

/** Undoes gzip, and refuses by name whatever is known to be no text. `zipped` says that the bytes are a zip's member. */
export async function textBytes(
  stream: AsyncGenerator<Buffer>,
  name: string,
  zipped: boolean,
): Promise<TextBytes> {
  const raw = await withStart(stream);
  const gzipped = raw.start[0] === 0x1f && raw.start[1] === 0x8b;
  const bytes = gzipped ? await withStart(gunzipped(raw.chunks, name)) : raw;
  const other = otherFormat(name, bytes.start, zipped || gzipped);
  if (other) throw other;
  return bytes;
}
