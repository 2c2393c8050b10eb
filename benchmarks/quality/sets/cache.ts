import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFolder } from '@uq/tensor-utils';
import { readRecord, writeRecord } from '@uq/tensor-utils/nn';

const FOLDER = join(process.env.UQ_QUALITY_CACHE || cacheFolder(process.env, homedir), 'quality');
const FORMAT = { name: 'quality-cache', version: 1 };

/** A short hash of text, typed arrays and anything that is JSON. */
export function hashOf(parts: Iterable<unknown>): string {
  const hash = createHash('sha256');
  for (const part of parts)
    hash.update(ArrayBuffer.isView(part) ? (part as Uint8Array) : JSON.stringify(part));
  return hash.digest('hex').slice(0, 16);
}

/** A hash of the source in these folders of `packages/`. */
export function sourceHash(folders: string[]): string {
  const texts = folders.flatMap((name) => {
    const folder = fileURLToPath(new URL(`../../../packages/${name}`, import.meta.url));
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith('.ts'),
    );
    return files.sort().map((file) => readFileSync(join(folder, file)));
  });
  return hashOf(texts);
}

/**
 * What `compute` gives, kept on disk under `name` and the hash of `key`, so that a stopped run resumes.
 * The value is JSON and typed arrays, nested in any way. The key must hold all that decides it.
 */
export async function cached<Value>(
  name: string,
  key: readonly unknown[],
  compute: () => Value | Promise<Value>,
): Promise<Value> {
  const path = join(FOLDER, `${name}-${hashOf(key)}.safetensors`);
  if (existsSync(path)) return readRecord<Value>(FORMAT, readFileSync(path)).content;
  const content = await compute();
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${path}.${process.pid}`, writeRecord(FORMAT, { weights: {}, content }));
  renameSync(`${path}.${process.pid}`, path);
  return content;
}
