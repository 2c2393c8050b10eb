// What a frozen pretrained network makes of images. Rows are cached on disk, in the cache of `uq embed`.

import { createHash } from 'node:crypto';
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
import { type Images, imageAt, imageItems } from '@uq/files/images';
import { ColumnMoments } from '@uq/tensor-utils';
import { pickImages } from './images/batches.ts';

/** A pretrained network that is not trained, and the side of the images that it sees. */
export type Frozen = { network: 'resnet18' | 'vit-b-16'; size: number };

/** How the networks multiply, for a table's notes. */
export const FROZEN_PRECISION = 'in bfloat16 where the processor has it';

// Run after run reads the same rows, so a process keeps its networks and their answers.
const networks = new Map<
  string,
  { embedder: Promise<Embedder<ImagePixels>>; rows: Map<string, Float32Array> }
>();

function open({ network: model, size }: Frozen) {
  const key = `${model} ${size}`;
  const known = networks.get(key) ?? {
    embedder: openImageEmbedder({ model, size }, { precision: 'bfloat16' }),
    rows: new Map<string, Float32Array>(),
  };
  networks.set(key, known);
  return known;
}

/** The features of some items, `[items, width]`. */
export async function embedFrozen(
  items: Items<ImagePixels>,
  frozen: Frozen,
  progress?: (share: number) => void,
): Promise<Embeddings> {
  const onProgress = (done: number, total: number) => progress?.(done / total);
  return collectRows(
    embedItems(await open(frozen).embedder, items, { cacheDir: defaultCacheDir(), onProgress }),
  );
}

/** The features of small images in memory, `[images, width]`. */
export async function featuresOf(images: Images, frozen: Frozen): Promise<Embeddings> {
  const { embedder, rows } = open(frozen);
  const { width } = await embedder;
  const keys = Array.from({ length: images.shape[0] }, (_, row) =>
    createHash('sha256').update(imageAt(images, row)).digest('base64'),
  );
  const lacking = [...keys.keys()].filter((row) => !rows.has(keys[row]));
  const fresh = await embedFrozen(imageItems(pickImages(images, lacking)), frozen);
  for (const [i, row] of lacking.entries())
    rows.set(keys[row], fresh.data.subarray(i * width, (i + 1) * width));
  const data = new Float32Array(keys.length * width);
  for (const [row, key] of keys.entries()) data.set(rows.get(key) as Float32Array, row * width);
  return { data, shape: [keys.length, width] };
}

/** Each column's mean and deviation, for `standardize`. A column that never varies has the deviation 1. */
export function columnStatistics(matrix: { data: Float32Array | Uint8Array; shape: readonly number[] }) {
  const moments = new ColumnMoments(matrix.shape[1]).add(matrix.data);
  return {
    mean: [...moments.means()],
    deviation: Array.from(moments.variances(), (variance) => Math.sqrt(variance) || 1),
  };
}
