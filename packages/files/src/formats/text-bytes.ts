// The bytes of a text: from a file, a pipe or an archive, unpacked.
import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { errorMessage } from '@uq/tensor-utils';
import { statPath } from '../disk/stat-path.ts';
import { declaredEncoding, readText } from '../disk/text.ts';
import { damagedFile } from '../errors/invalid-file.ts';
import { systemError } from '../errors/system-error.ts';
import { mapStream, peek } from '../table/peek.ts';
import { checkText, MAGIC_LENGTH } from './check-text.ts';

const CHUNK_BYTES = { quick: 2 ** 16, lean: 2 ** 13 };
const CHUNKS_A_TURN = 16;

/** A stream would hand each read to another thread, which takes longer than parsing what it read. */
async function* readOnThisThread(path: string, size: number): AsyncGenerator<Buffer> {
  const chunk = Buffer.allocUnsafeSlow(size);
  const descriptor = openSync(path, 'r');
  try {
    for (let count = 1; ; count++) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
      if (count % CHUNKS_A_TURN === 0) await setImmediate();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes of a file or a pipe. `-` is standard input. A chunk holds only until the next is asked for. */
export async function* fileBytes(path: string, lean = false): AsyncGenerator<Buffer> {
  const size = CHUNK_BYTES[lean ? 'lean' : 'quick'];
  try {
    if (path === '-') yield* process.stdin;
    else yield* statPath(path)?.isFile() ? readOnThisThread(path, size) : createReadStream(path);
  } catch (error) {
    throw systemError(path === '-' ? 'standard input' : path, 'read', error);
  }
}

async function* gunzipped(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  try {
    const copies = mapStream(chunks, (chunk) => Buffer.from(chunk));
    // A failure reaches this loop, so the callback has nothing to do.
    yield* pipeline(copies, createGunzip({ chunkSize: 2 ** 16 }), () => {});
  } catch (error) {
    const fromZlib = (error as NodeJS.ErrnoException).code?.startsWith('Z_');
    throw fromZlib ? damagedFile(name, `gzip: ${errorMessage(error)}`, error) : error;
  }
}

async function withStart(stream: AsyncGenerator<Buffer>) {
  const [head, chunks] = await peek(stream, (seen) => Buffer.concat(seen).length >= MAGIC_LENGTH);
  return { start: Buffer.concat(head).subarray(0, MAGIC_LENGTH), chunks };
}

/** The text in some bytes, gzipped or not. `zipped` says that they are a zip's member. */
export async function unpackText(
  stream: AsyncGenerator<Buffer>,
  name: string,
  zipped: boolean,
  encoding?: string,
): Promise<AsyncGenerator<string>> {
  const raw = await withStart(stream);
  const gzipped = raw.start[0] === 0x1f && raw.start[1] === 0x8b;
  const { start, chunks } = gzipped ? await withStart(gunzipped(raw.chunks, name)) : raw;
  await checkText(name, start, zipped || gzipped, encoding);
  return readText(chunks, name, declaredEncoding(start) ?? encoding);
}
