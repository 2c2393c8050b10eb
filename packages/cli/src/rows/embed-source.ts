import {
  DEFAULT_TEXT_MODEL,
  type EmbedderDescription,
  embedItems,
  IMAGE_MODELS,
  openImageEmbedder,
  openTextEmbedder,
  textItems,
} from '@uq/embed';
import { imageItems } from '@uq/files/images';
import { embeddingProgress } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import type { Flags } from '../flags/flags.ts';
import { cacheDirOf } from '../flags/network-options.ts';
import type { UserRows } from './user-rows.ts';

/** The embedder that flags choose for these images or texts, with its model named. */
export function chooseEmbedder({ images }: UserRows, flags: Flags, imageModel: string): EmbedderDescription {
  const { model, size, weights } = flags;
  if (images) return { input: 'images', model: model ?? imageModel, size, weights };
  if (size === undefined && weights === undefined && !IMAGE_MODELS.includes(model ?? ''))
    return { input: 'text', model: model ?? DEFAULT_TEXT_MODEL };
  throw new UqError(
    'INVALID_OPTION',
    `--size, --weights and ${IMAGE_MODELS.join(', ')} are for images. Texts take a model such as ${DEFAULT_TEXT_MODEL}.`,
  );
}

/** Loads the embedder, and gives the embeddings as they are computed. `cached` counts those that were not. */
export async function embedSource(
  { images, texts = [] }: UserRows,
  embedder: EmbedderDescription,
  flags: Flags,
) {
  const { onProgress, cached, clear } = embeddingProgress(images ? 'images' : 'texts');
  const options = { ...flags, cacheDir: cacheDirOf(flags), onProgress, onWarning: console.error };
  const stream = images
    ? embedItems(await openImageEmbedder(embedder, options), imageItems(images), options)
    : embedItems(await openTextEmbedder(embedder), textItems(texts), options);
  return { ...stream, cached, clear };
}
