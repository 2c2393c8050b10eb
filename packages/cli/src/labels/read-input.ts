import { defaultCacheDir, embedImages } from '@uq/embed';
import { type ExampleFlags, type Examples, readExamples } from '@uq/files';
import { imageItems, type TreeFile } from '@uq/files/images';
import { embeddingProgress } from '@uq/report';
import type { BackendName } from '@uq/tensor-utils/backend';

/** The flags of `uq labels` that say what its examples are. */
export interface InputFlags extends Omit<ExampleFlags, 'size'> {
  size?: number;
  model?: string;
  backend: BackendName | 'auto';
}

/** The examples in a file or folder. With `--model`, a folder's images come as that network's features. */
export function readInput(path: string, flags: InputFlags, note: (text: string) => void): Promise<Examples> {
  const { model, size, backend } = flags;
  const embed = (files: readonly TreeFile[]) => {
    const { onProgress, clear } = embeddingProgress('images');
    const options = { backend, cacheDir: defaultCacheDir(), onProgress };
    return embedImages(imageItems(files), { model: model as string, size }, options).finally(clear);
  };
  return readExamples(
    path,
    { ...flags, size: size ?? 28, embed: model === undefined ? undefined : embed },
    note,
  );
}
