import { blankImages, type Images, imageAt } from '@uq/files/images';
import type { RowSource } from '@uq/tensor-utils/train';
import type { ImageFormat } from './images/convert-images.ts';
import type { ImageSet } from './images/image-set.ts';

/** Batches that wait to be read. Older ones are dropped, so a hint that is never followed costs no memory. */
const MAX_AHEAD = 4;

/** A lazy source over a set, for images too large to hold. A batch that the training loop announces is decoded ahead. */
export function streamImages(
  { read, labels }: ImageSet,
  { size, channels }: Required<ImageFormat>,
): RowSource {
  const ahead = new Map<string, Promise<Images>>();
  return {
    rows: labels.length,
    rowShape: [size, size, channels],
    prefetch(indices) {
      const key = indices.join();
      if (ahead.has(key)) return;
      const batch = read(indices, { size, channels });
      // A failure is reported when the batch is read.
      batch.catch(() => {});
      ahead.set(key, batch);
      if (ahead.size > MAX_AHEAD) ahead.delete([...ahead.keys()][0]);
    },
    async read(indices) {
      const key = indices.join();
      const batch = ahead.get(key) ?? read(indices, { size, channels });
      ahead.delete(key);
      return (await batch).data;
    },
  };
}

/** A view that decodes each image when it is first read, and keeps its bytes. It gives this one format. */
export function decodedOnce(set: ImageSet, size: number, channels: 1 | 3): ImageSet {
  const kept = new Map<number, Uint8Array>();
  return {
    ...set,
    async read(rows) {
      const fresh = [...new Set(Array.from(rows))].filter((row) => !kept.has(row));
      const decoded = fresh.length > 0 && (await set.read(fresh, { size, channels }));
      if (decoded) for (const [i, row] of fresh.entries()) kept.set(row, imageAt(decoded, i));
      const images = blankImages(rows.length, size, size, channels);
      for (let i = 0; i < rows.length; i++) imageAt(images, i).set(kept.get(rows[i]) as Uint8Array);
      return images;
    },
  };
}
