import { parse, resolve } from 'node:path';
import type { EmbedderDescription } from '@uq/embed';
import { counted, embeddingProgress } from '@uq/report';
import type { BackendName, Precision } from '@uq/tensor-utils/backend';
import { type CacheFlags, cacheDirOf } from '../flags/cache-options.ts';
import { checkOut, createNotes } from '../terminal/output.ts';
import { describeEmbedder, readSource, type SourceFlags, streamSource } from './source.ts';
import { formatOf, writeEmbeddings } from './write-embeddings.ts';

/** The flags of `uq embed`. */
export interface EmbedFlags
  extends SourceFlags,
    CacheFlags,
    Partial<Pick<EmbedderDescription, 'model' | 'size' | 'weights'>> {
  out?: string;
  /** False for `--no-labels`. */
  labels: boolean;
  backend: BackendName | 'auto';
  precision?: Precision;
}

/** `uq embed`: writes each image's or text's embedding, with its id and label. */
export async function embedFile(path: string, flags: EmbedFlags): Promise<void> {
  const { out = `${path === '-' ? 'stdin' : parse(resolve(path)).name}.embeddings.npz`, backend } = flags;
  formatOf(out);
  checkOut(out, [path, flags.weights]);
  const note = createNotes();
  const source = await readSource(path, { ...flags, labelled: flags.labels }, note);
  const description = describeEmbedder(source.input, flags);
  const noun = source.input === 'images' ? 'image' : 'text';
  const progress = embeddingProgress(`${noun}s`);
  let cached = 0;
  const embeddings = await streamSource(source, description, {
    backend,
    precision: flags.precision,
    cacheDir: cacheDirOf(flags),
    onProgress(done, total, computed = done) {
      cached = done - computed;
      progress.onProgress(done, total, computed);
    },
  });
  await writeEmbeddings(out, source, embeddings).finally(progress.clear);
  const [rows, width] = embeddings.shape;
  const labels = source.labels ? counted(new Set(source.labels).size, 'label') : 'no labels';
  note(
    `${counted(rows, noun)} (${cached} from the cache), ${labels}, ${width} numbers each by ${description.model}.`,
  );
  if (out !== '-') note(`Wrote ${out}.`);
}
