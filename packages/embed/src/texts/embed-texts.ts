import { collectRows, embedAndRelease } from '../rows/embed-items.ts';
import type { Embedder, EmbedderDescription, Embeddings, EmbedOptions, Items } from '../rows/embedder.ts';
import { loadEncoder } from './transformers.ts';

/** The text model that is used where none is named. */
export const DEFAULT_TEXT_MODEL = 'Xenova/all-MiniLM-L6-v2';

/** Texts are padded to the longest of a pass, so each pass takes similar lengths, and about this many characters. */
const PASS_LENGTH = 2048;

/** Loads a sentence encoder. A text's row is the mean of its tokens, scaled to length 1. */
export async function openTextEmbedder(
  model = DEFAULT_TEXT_MODEL,
  options: EmbedOptions = {},
): Promise<Embedder<string>> {
  const extract = await loadEncoder(model, options);
  const encode = (texts: string[]) => extract(texts, { pooling: 'mean', normalize: true });
  // One row shows the width, and tells apart two models that have gone by one name.
  const probe = (await encode(['probe'])).data;
  const width = probe.length;
  return {
    width,
    batchSize: 256,
    identity: JSON.stringify([model, Array.from(probe, (value) => value.toFixed(4))]),
    async run(texts) {
      const rows = new Float32Array(texts.length * width);
      const waiting = [...texts.keys()].sort((a, b) => texts[b].length - texts[a].length);
      while (waiting.length > 0) {
        const pass = waiting.splice(0, Math.ceil(PASS_LENGTH / (texts[waiting[0]].length + 8)));
        const { data } = await encode(pass.map((row) => texts[row]));
        for (const [i, row] of pass.entries())
          rows.set(data.subarray(i * width, (i + 1) * width), row * width);
      }
      return rows;
    },
    release: () => extract.dispose(),
  };
}

/** Texts as items to embed. */
export function textItems(texts: readonly string[]): Items<string> {
  const at = (row: number) => ({
    name: `text ${row}`,
    content: () => [texts[row]],
    decode: () => texts[row],
  });
  return { length: texts.length, at };
}

/** The sentence embeddings of texts, through transformers.js. */
export async function embedTexts(
  texts: readonly string[],
  { model }: Partial<Pick<EmbedderDescription, 'model'>> = {},
  options: EmbedOptions = {},
): Promise<Embeddings> {
  return collectRows(embedAndRelease(await openTextEmbedder(model, options), textItems(texts), options));
}
