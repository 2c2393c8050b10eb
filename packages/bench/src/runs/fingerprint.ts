import { createHash } from 'node:crypto';
import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { hashFile } from '@uq/files/disk';

/**
 * A hash that changes when the data does, and not when it is moved. A file is hashed whole. A folder, which can
 * hold a million images, is hashed by the names and sizes of its files.
 */
export async function fingerprint(path: string): Promise<string> {
  if (!(await stat(path)).isDirectory()) return hashFile(path, 'sha256');
  const hash = createHash('sha256');
  const names = (await readdir(path, { recursive: true })).map((name) => name.replaceAll(sep, '/'));
  for (const name of names.sort()) {
    const entry = await stat(join(path, name));
    if (entry.isFile()) hash.update(`${name}\0${entry.size}\0`);
  }
  return hash.digest('hex');
}
