import { parse, resolve } from 'node:path';
import { counted } from '@uq/report';
import { checkOut, note } from '../terminal/output.ts';
import {
  describeEmbedder,
  type EmbedderFlags,
  readSource,
  type SourceFlags,
  streamSource,
} from './source.ts';
import { formatOf, writeEmbeddings } from './write-embeddings.ts';

/** The flags of `uq embed`. */
export type EmbedFlags = SourceFlags & EmbedderFlags;

/** `uq embed`: writes each image's or text's embedding, with its id and label. */
export async function embedFile(path: string, flags: EmbedFlags): Promise<void> {
  const { out = `${path === '-' ? 'stdin' : parse(resolve(path)).name}.embeddings.npz` } = flags;
  formatOf(out);
  checkOut(out, [path, flags.weights]);
  const source = await readSource(path, { ...flags, out });
  const description = describeEmbedder(source.input, flags);
  const noun = source.input === 'images' ? 'image' : 'text';
  const embeddings = await streamSource(source, description, flags);
  await writeEmbeddings(out, source, embeddings).finally(embeddings.clear);
  const [rows, width] = embeddings.shape;
  const labels = source.labels ? counted(new Set(source.labels).size, 'label') : 'no labels';
  note(
    `${counted(rows, noun)} (${embeddings.cached()} from the cache), ${labels}, ${width} numbers each by ${description.model}.`,
  );
  if (out !== '-') note(`Wrote ${out}.`);
}
