import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { errorMessage, fileStamp, hashFile, readNpy, type TreeFile, writeNpy } from '@uq/files/internal';
import { UqError } from '@uq/tensor-utils';
import { modelFiles, type OnnxClassifier } from './classifier.ts';

/** Gives the stored outputs for these images, or computes and stores them. */
export type OutputCache = (
  files: readonly TreeFile[],
  compute: () => Promise<Float32Array>,
) => Promise<Float32Array>;

/** Raise it when the same model, settings and images would give other outputs. */
const FORMAT_VERSION = 1;

/** A cache whose keys cover the model's bytes, the preprocessing, and each image's path, size and dates. */
export async function openOutputCache(classifier: OnnxClassifier, cacheDir: string): Promise<OutputCache> {
  const model = await Promise.all(modelFiles(classifier.path).map((file) => hashFile(file, 'sha256')));
  return async (files, compute) => {
    const key = JSON.stringify([model, classifier.preprocessing, files.map(fileStamp)]);
    const path = join(
      cacheDir,
      `logits-v${FORMAT_VERSION}`,
      `${createHash('sha256').update(key).digest('hex')}.npy`,
    );
    const shape = [files.length, classifier.classes];
    // An entry that is absent or damaged is computed again.
    const stored = await readNpy(path).catch(() => undefined);
    if (stored?.data instanceof Float32Array && `${stored.shape}` === `${shape}`) return stored.data;
    const data = await compute();
    await writeNpy(path, { data, shape }).catch((cause) => {
      const message = `The cache cannot be written (${errorMessage(cause)}). Set UQ_CACHE_DIR to a folder that can.`;
      throw new UqError('INVALID_OPTION', message, { cause });
    });
    return data;
  };
}
