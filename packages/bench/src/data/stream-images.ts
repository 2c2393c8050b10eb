import { type ImageSet, type Images, keptRows, type Labels, type LoadOptions } from '@uq/files/internal';
import type { RowSource } from '@uq/tensor-utils/train';

/** Labelled images that are decoded a batch at a time. A classifier takes them as it takes `LabelledImages`. */
export interface StreamedImages extends Labels {
  inputs: RowSource & { prefetch(indices: Int32Array): void };
}

/** Batches that wait to be read. Older ones are dropped, so a hint that is never followed costs no memory. */
const MAX_AHEAD = 4;

/** A lazy source over a set, for images too large to hold. A batch that the training loop announces is decoded ahead. */
export function streamImages(set: ImageSet, options: LoadOptions & { size: number }): StreamedImages {
  const { read, labels, classNames } = keptRows(set, options);
  const { size, channels = 3 } = options;
  const ahead = new Map<string, Promise<Images>>();
  const inputs: StreamedImages['inputs'] = {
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
  return { inputs, labels, classNames };
}
