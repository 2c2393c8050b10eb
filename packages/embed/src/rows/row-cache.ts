// Node's own modules are fetched at run time, so that a browser bundle never sees an import of one.
import { cacheFolder, errorMessage, UqError } from '@uq/tensor-utils';
import type { Item } from './embedder.ts';

/** Raise it when the same model and input would give other numbers. */
const FORMAT_VERSION = 1;
const CHECK_BYTES = 8;

function digest(parts: readonly (Uint8Array | string)[]): Buffer {
  const hash = process.getBuiltinModule('crypto').createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest();
}

const checkOf = (bytes: Uint8Array) => digest([bytes]).subarray(0, CHECK_BYTES);

/** `$UQ_CACHE_DIR`, or else `uq` in the user's cache folder. It needs Node. */
export function defaultCacheDir(): string {
  const { homedir } = process.getBuiltinModule('os');
  return process.getBuiltinModule('path').resolve(cacheFolder(process.env, homedir));
}

/** The SHA-256 of a model's file, which may be too large to hold in memory. */
export async function hashModelFile(path: string): Promise<string> {
  const hash = process.getBuiltinModule('crypto').createHash('sha256');
  for await (const piece of process.getBuiltinModule('fs').createReadStream(path)) hash.update(piece);
  return hash.digest('hex');
}

/**
 * A cache with a file for each row, named by the hash of its input. So it needs no index in memory and no lock, and a
 * renamed input is still found. Each file begins with a checksum, by which one that a kill cut short is told.
 */
export function rowCache(cacheDir: string, identity: string) {
  const { mkdirSync, readFileSync, writeFileSync } = process.getBuiltinModule('fs');
  const { dirname, join } = process.getBuiltinModule('path');
  const folder = join(cacheDir, `embeddings-v${FORMAT_VERSION}`, digest([identity]).toString('hex', 0, 16));
  return ({ content }: Item<unknown>) => {
    const key = digest(content()).toString('hex', 0, 20);
    const path = join(folder, key.slice(0, 2), key.slice(2));
    return {
      /** `undefined` if the row is absent or damaged. */
      read() {
        try {
          const bytes = readFileSync(path);
          const values = new Uint8Array(bytes.subarray(CHECK_BYTES));
          if (checkOf(values).equals(bytes.subarray(0, CHECK_BYTES))) return new Float32Array(values.buffer);
        } catch {
          // It is computed again.
        }
        return undefined;
      },
      write(row: Float32Array) {
        const values = new Uint8Array(row.buffer, row.byteOffset, row.byteLength);
        try {
          mkdirSync(dirname(path), { recursive: true });
          writeFileSync(path, Buffer.concat([checkOf(values), values]));
        } catch (cause) {
          const message = `The cache cannot be written (${errorMessage(cause)}). Set UQ_CACHE_DIR to a folder that can.`;
          throw new UqError('INVALID_OPTION', message, { cause });
        }
      },
    };
  };
}
