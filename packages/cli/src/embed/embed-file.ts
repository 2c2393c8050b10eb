import { parse, resolve } from 'node:path';
import { counted } from '@uq/report';
import { checkOutputs } from '../flags/check-outputs.ts';
import type { Flags } from '../flags/flags.ts';
import { chooseEmbedder, embedSource } from '../rows/embed-source.ts';
import { readSource } from '../rows/read-source.ts';
import { formatOf, writeEmbeddings } from './write-embeddings.ts';

/** `uq embed`: writes each image's or text's embedding, with its id and label. */
export async function embedFile(path: string, flags: Flags): Promise<void> {
  const { out = `${path === '-' ? 'stdin' : parse(resolve(path)).name}.embeddings.npz` } = flags;
  formatOf(out);
  checkOutputs([out], [path], flags);
  const source = await readSource(path, { ...flags, out });
  const description = chooseEmbedder(source, flags, 'resnet18');
  const noun = source.images ? 'image' : 'text';
  const embeddings = await embedSource(source, description, flags);
  await writeEmbeddings(out, source, embeddings).finally(embeddings.clear);
  const [rows, width] = embeddings.shape;
  const labels = source.labels ? counted(new Set(source.labels).size, 'label') : 'no labels';
  console.error(
    `${counted(rows, noun)} (${embeddings.cached()} from the cache), ${labels}, ${width} numbers each by ${description.model}.`,
  );
  if (out !== '-') console.error(`Wrote ${out}.`);
}
