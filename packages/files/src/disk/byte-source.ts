import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { damagedFile } from '../errors/invalid-file.ts';
import { systemError } from '../errors/system-error.ts';

/** An open file or archive member. */
export interface ByteReader {
  /** Exactly `length` bytes, in a buffer of their own. */
  read(position: number, length: number): Promise<Buffer>;
  close(): Promise<void>;
}

/** A file or an archive member of known size. It holds nothing open. */
export interface ByteSource {
  /** For error messages. */
  readonly name: string;
  readonly size: number;
  /** With `forward`, each read begins at or after the end of the last. */
  open(access: 'forward' | 'random'): Promise<ByteReader>;
}

const MAX_READ = 2 ** 30;

/** Exactly `length` bytes of an open file, in a buffer of their own. */
export function readExactly(descriptor: number, position: number, length: number, name: string): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  for (let filled = 0; filled < length; ) {
    const count = readSync(descriptor, bytes, filled, Math.min(length - filled, MAX_READ), position + filled);
    if (count === 0) throw damagedFile(name, `it ends before byte ${position + length}`);
    filled += count;
  }
  return bytes;
}

/** Runs `work` on an open file, and closes it. */
export function withFile<T>(path: string, work: (descriptor: number) => T): T {
  const descriptor = openSync(path, 'r');
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function fileReader(path: string, name: string): ByteReader {
  const descriptor = openSync(path, 'r');
  return {
    read: async (position, length) => readExactly(descriptor, position, length, name),
    close: async () => closeSync(descriptor),
  };
}

/** A file on disk. */
export function fileSource(path: string): ByteSource {
  const name = basename(path);
  return { name, size: statSync(path).size, open: async () => fileReader(path, name) };
}

function forwardReader(pieces: AsyncGenerator<Uint8Array>, name: string): ByteReader {
  let piece: Uint8Array = new Uint8Array(0);
  let pieceStart = 0;
  return {
    async read(position, length) {
      const bytes = Buffer.allocUnsafeSlow(length);
      for (let filled = 0; filled < length; ) {
        while (position + filled >= pieceStart + piece.length) {
          const next = await pieces.next();
          if (next.done) throw damagedFile(name, `it ends before byte ${position + length}`);
          pieceStart += piece.length;
          piece = next.value;
        }
        const part = piece.subarray(position + filled - pieceStart, position + length - pieceStart);
        bytes.set(part, filled);
        filled += part.length;
      }
      return bytes;
    },
    close: async () => void (await pieces.return(undefined)),
  };
}

async function temporaryCopy(pieces: AsyncGenerator<Uint8Array>, name: string): Promise<ByteReader> {
  const folder = await mkdtemp(join(tmpdir(), 'uq-'));
  const remove = () => rm(folder, { recursive: true, force: true });
  try {
    await writeFile(join(folder, 'copy'), pieces);
    const reader = fileReader(join(folder, 'copy'), name);
    return { read: reader.read, close: () => reader.close().then(remove) };
  } catch (error) {
    await remove();
    throw systemError(`A copy of ${name} in ${tmpdir()}`, 'written', error);
  }
}

/** Bytes that can only be produced from their start. Random access goes through a temporary file. */
export function streamSource(
  name: string,
  size: number,
  stream: () => AsyncGenerator<Uint8Array>,
): ByteSource {
  return {
    name,
    size,
    open: async (access) => (access === 'forward' ? forwardReader : temporaryCopy)(stream(), name),
  };
}
