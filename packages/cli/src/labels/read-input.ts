import { type ExampleFlags, type Examples, readExamples, type TreeFile } from '@uq/files/internal';
import type { BackendName } from '@uq/tensor-utils/backend';
import { embedImages } from '../embed/images.ts';
import { embeddingProgress } from '../embed/progress.ts';
import { defaultCacheDir } from '../flags/cache-options.ts';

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
    return embedImages(files, { model: model as string, size }, options).finally(clear);
  };
  return readExamples(
    path,
    { ...flags, size: size ?? 28, embed: model === undefined ? undefined : embed },
    note,
  );
}
