import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { damagedFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { systemError } from '../errors/system-error.ts';

/** A file or an archive member of known size. It holds nothing open. */
export interface ByteSource {
  /** For error messages. */
  readonly name: string;
  readonly size: number;
  /** Exactly `length` bytes, in a buffer of their own. */
  read(position: number, length: number): Promise<Buffer>;
}

const MAX_READ = 2 ** 30;

/** Exactly `length` bytes of a file, in a buffer of their own. */
export function readExactly(path: string, position: number, length: number, name = basename(path)): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let filled = 0; filled < length; ) {
      const count = readSync(file, bytes, filled, Math.min(length - filled, MAX_READ), position + filled);
      if (count === 0) throw damagedFile(name, `it ends before byte ${position + length}`);
      filled += count;
    }
    return bytes;
  } catch (error) {
    throw systemError(path, 'read', error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Bytes that can only be produced from their start. Once a read goes back, as Fortran order needs, all are held. */
export function streamSource(
  name: string,
  size: number,
  stream: () => AsyncGenerator<Uint8Array>,
): ByteSource {
  const pieces = stream();
  let piece: Uint8Array = new Uint8Array(0);
  let pieceStart = 0;
  async function read(position: number, length: number): Promise<Buffer> {
    if (position < pieceStart) {
      if (size > LIMITS.arrayBytes) throw overLimit(name, LIMITS.arrayBytes, 'bytes', 'Save it as .npy.');
      [piece, pieceStart] = [await buffer(stream()), 0];
    }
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
  }
  return { name, size, read };
}
