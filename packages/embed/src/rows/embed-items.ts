import { createPause, UqError } from '@uq/tensor-utils';
import type { Embedder, EmbeddingStream, Embeddings, EmbedOptions, Items } from './embedder.ts';
import { keyOf, RowCache } from './row-cache.ts';

/** The next batch is decoded while the model runs. */
async function* embedBatches<Input>(
  embedder: Embedder<Input>,
  items: Items<Input>,
  { cacheDir, onProgress, onWarning, signal, check = true }: EmbedOptions & { check?: boolean },
): AsyncGenerator<Float32Array> {
  if (check) await embedder.check?.(items, onWarning);
  const { width, batchSize, prepare = (input: Input) => input } = embedder;
  const cache = cacheDir === undefined ? undefined : RowCache.of(embedder, cacheDir);
  const pause = createPause(signal, 'the embedding');

  async function gather(first: number) {
    const count = Math.max(0, Math.min(batchSize, items.length - first));
    const rows = new Float32Array(count * width);
    const slots = [];
    for (let i = 0; i < count; i++) {
      const item = items.at(first + i);
      const key = cache ? keyOf(await item.content()) : '';
      slots.push({ item, key, row: rows.subarray(i * width, (i + 1) * width) });
    }
    const lacking = slots.filter((slot) => !cache?.fill(slot));
    const inputs = await Promise.all(lacking.map(async ({ item }) => prepare(await item.decode())));
    return { rows, lacking, inputs };
  }

  let next = gather(0);
  let computed = 0;
  for (let first = 0; first < items.length; first += batchSize) {
    const { rows, lacking, inputs } = await next;
    next = gather(first + batchSize);
    // Its failure is met in the next round, once this batch is safe in the cache.
    next.catch(() => {});
    await pause();
    const values = inputs.length > 0 ? await embedder.run(inputs) : rows;
    for (const [i, { item, row }] of lacking.entries()) {
      row.set(values.subarray(i * width, (i + 1) * width));
      if (!row.every((value) => Number.isFinite(value) || (embedder.logits && value === -Infinity)))
        throw new UqError(
          'NON_FINITE',
          `The model gives NaN or an infinity for ${item.name}. Check its weights and preprocessing.`,
        );
    }
    if (lacking.length > 0) cache?.add(lacking);
    computed += inputs.length;
    onProgress?.(first + rows.length / width, items.length, computed);
    yield rows;
  }
}

/** The rows of the items, in order. Items that the model cannot read are refused, unless `check` is false. */
export function embedItems<Input>(
  embedder: Embedder<Input>,
  items: Items<Input>,
  options: EmbedOptions & { check?: boolean } = {},
): EmbeddingStream {
  const batches = embedBatches(embedder, items, options);
  return { shape: [items.length, embedder.width], batches, description: embedder.description };
}

/** All the rows in memory. */
export async function collectRows({ shape, batches }: EmbeddingStream): Promise<Embeddings> {
  const data = new Float32Array(shape[0] * shape[1]);
  let filled = 0;
  for await (const rows of batches) {
    data.set(rows, filled);
    filled += rows.length;
  }
  return { data, shape };
}
