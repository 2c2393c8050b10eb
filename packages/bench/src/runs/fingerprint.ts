import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';

/**
 * A hash that changes when the data does, and not when it is moved. A file is hashed whole. A folder, which can
 * hold a million images, is hashed by the names and sizes of its files.
 */
export async function fingerprint(path: string): Promise<string> {
  const hash = createHash('sha256');
  if ((await stat(path)).isDirectory()) {
    const names = (await readdir(path, { recursive: true })).map((name) => name.replaceAll(sep, '/'));
    for (const name of names.sort()) {
      const entry = await stat(join(path, name));
      if (entry.isFile()) hash.update(`${name}\0${entry.size}\0`);
    }
  } else {
    for await (const chunk of createReadStream(path)) hash.update(chunk);
  }
  return hash.digest('hex');
}
