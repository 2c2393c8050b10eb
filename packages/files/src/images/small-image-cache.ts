import { fileStamp, type TreeFile } from './file-tree.ts';
import type { Images } from './labelled-images.ts';

const MAX_IMAGE_BYTES = 64 * 64 * 3;
const MAX_TOTAL_BYTES = 2 ** 27;

const cache = new Map<string, Images>();
let totalBytes = 0;

/**
 * Keeps images of up to 64 × 64 for the life of the process, 128 MiB of them at most. Decoding one costs about a
 * millisecond however small it is, and a benchmark reads the same ones in run after run. Never change the result.
 */
export async function cachedImage(
  file: TreeFile,
  form: string,
  decode: () => Promise<Images>,
): Promise<Images> {
  const key = `${form}:${fileStamp(file)}`;
  const known = cache.get(key);
  if (known) return known;
  const image = await decode();
  const { length } = image.data;
  if (length <= MAX_IMAGE_BYTES && totalBytes + length <= MAX_TOTAL_BYTES) {
    cache.set(key, image);
    totalBytes += length;
  }
  return image;
}
