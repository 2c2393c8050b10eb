import { collectRows, embedAndRelease } from '../rows/embed-items.ts';
import type { Embedder, EmbedderDescription, Embeddings, EmbedOptions, Items } from '../rows/embedder.ts';
import { modelFiles } from './model-files.ts';
import { loadTextEncoder } from './text-encoder.ts';

/** The text model that is used where none is named. */
export const DEFAULT_TEXT_MODEL = 'Xenova/all-MiniLM-L6-v2';

/** Texts are padded to the longest of a pass, so each pass takes similar lengths, and about this many tokens. */
const PASS_LENGTH = 512;

/** Loads a sentence encoder. A text's row is the mean of its tokens, scaled to length 1. */
export async function openTextEmbedder(model = DEFAULT_TEXT_MODEL): Promise<Embedder<string>> {
  const { tokenize, encode, release } = await loadTextEncoder(model, await modelFiles(model));
  // One row shows the width, and tells apart two models that have gone by one name.
  const [probe] = await encode([tokenize('probe')]);
  const width = probe.length;
  return {
    width,
    batchSize: 256,
    identity: JSON.stringify([model, Array.from(probe, (value) => value.toFixed(4))]),
    async run(texts) {
      const rows = new Float32Array(texts.length * width);
      const tokens = texts.map(tokenize);
      const waiting = [...texts.keys()].sort((a, b) => tokens[b].length - tokens[a].length);
      while (waiting.length > 0) {
        const pass = waiting.splice(0, Math.ceil(PASS_LENGTH / tokens[waiting[0]].length));
        const encoded = await encode(pass.map((row) => tokens[row]));
        for (const [i, row] of pass.entries()) rows.set(encoded[i], row * width);
      }
      return rows;
    },
    release,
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

/** The sentence embeddings of texts. */
export async function embedTexts(
  texts: readonly string[],
  { model }: Partial<Pick<EmbedderDescription, 'model'>> = {},
  options: EmbedOptions = {},
): Promise<Embeddings> {
  return collectRows(embedAndRelease(await openTextEmbedder(model), textItems(texts), options));
}
