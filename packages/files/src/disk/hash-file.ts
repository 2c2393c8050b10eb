import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';

/** The hash of a file of any size, in hexadecimal. */
export async function hashFile(path: string, algorithm: 'md5' | 'sha256'): Promise<string> {
  const hash = createHash(algorithm);
  for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(piece);
  return hash.digest('hex');
}
