// What a frozen pretrained network makes of images. Rows are cached on disk, in the cache of `uq embed`.

import type { ImagePixels } from '@uq/backbones';
import {
  collectRows,
  defaultCacheDir,
  type Embedder,
  type Embeddings,
  embedItems,
  type Items,
  openImageEmbedder,
} from '@uq/embed';
import { ColumnMoments } from '@uq/tensor-utils';

/** A pretrained network that is not trained, and the side of the images that it sees. */
export type Frozen = { network: 'resnet18' | 'vit-b-16'; size: number };

// Run after run uses the same network, so a process keeps it open.
const embedders = new Map<string, Promise<Embedder<ImagePixels>>>();

/** The features of some items, `[items, width]`. */
export async function embedFrozen(
  items: Items<ImagePixels>,
  { network: model, size }: Frozen,
  progress?: (share: number) => void,
): Promise<Embeddings> {
  const key = `${model} ${size}`;
  const embedder = embedders.get(key) ?? openImageEmbedder({ model, size }, { precision: 'bfloat16' });
  embedders.set(key, embedder);
  const onProgress = (done: number, total: number) => progress?.(done / total);
  return collectRows(embedItems(await embedder, items, { cacheDir: defaultCacheDir(), onProgress }));
}

/** Each column's mean and deviation, for `standardize`. A column that never varies has the deviation 1. */
export function columnStatistics(matrix: { data: Float32Array | Uint8Array; shape: readonly number[] }) {
  const moments = new ColumnMoments(matrix.shape[1]).add(matrix.data);
  return {
    mean: [...moments.means()],
    deviation: Array.from(moments.variances(), (variance) => Math.sqrt(variance) || 1),
  };
}
