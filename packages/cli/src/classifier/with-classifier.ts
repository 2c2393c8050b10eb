import { loadClassifier, type TrustedClassifier } from '@uq/auto';
import { statPath } from '@uq/files/disk';
import { embeddingProgress } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import type { Flags } from '../flags/flags.ts';
import { cacheDirOf } from '../flags/network-options.ts';
import { loadFrom, type StoredModel } from './read-model.ts';

/** Loads the classifier of `uq fit` for the time that `use` takes. */
export async function withClassifier<Result>(
  stored: StoredModel,
  flags: Flags,
  use: (model: TrustedClassifier) => Promise<Result>,
): Promise<Result> {
  if (!stored.bytes)
    throw new UqError('INVALID_FILE', `${stored.name} is from uq calibrate. Give a classifier from uq fit.`);
  if (flags.weights !== undefined && !statPath(flags.weights))
    throw new UqError('DATA_MISSING', `${flags.weights} does not exist. Check --weights.`);
  const { onProgress, clear } = embeddingProgress('rows');
  const embedding = { cacheDir: cacheDirOf(flags), onProgress, onWarning: console.error };
  const model = await loadFrom(stored.name, () =>
    loadClassifier(stored.bytes, { encoder: flags.weights, embedding }),
  );
  return use(model).finally(() => {
    clear();
    model.dispose();
  });
}
