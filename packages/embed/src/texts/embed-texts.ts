import { describeValue, UqError } from '@uq/tensor-utils';
import { collectRows, embedItems } from '../rows/embed-items.ts';
import type { EmbedderDescription, Embeddings, EmbedOptions, Items } from '../rows/embedder.ts';
import { openTextEmbedder } from './text-encoder.ts';

/** Texts as items to embed. */
export function textItems(texts: readonly string[]): Items<string> {
  const stray = texts.findIndex((text) => typeof text !== 'string');
  if (stray >= 0)
    throw new UqError(
      'INVALID_INPUT',
      `Row ${stray} is ${describeValue(texts[stray])}. Give a text in every row.`,
    );
  const at = (row: number) => ({
    name: `text ${row}`,
    content: () => [texts[row]],
    decode: () => texts[row],
  });
  return { length: texts.length, at };
}

/** The sentence embeddings of texts. */
export async function embedTexts(
  texts: readonly string[],
  description: Partial<EmbedderDescription> = {},
  options: EmbedOptions = {},
): Promise<Embeddings> {
  const items = textItems(texts);
  const embedder = await openTextEmbedder(description);
  return collectRows(embedItems(embedder, items, options)).finally(embedder.release);
}
