import { describeValue, UqError } from '@uq/tensor-utils';
import type { EmbedderDescription } from './embedder.ts';

/** A description holds paths in full, so that it means the same in any folder. */
export const absolutePath = (path: string): string => process.getBuiltinModule('path').resolve(path);

/** The error for files that are not those of a description's hash. */
export function changedModel(name: string): UqError {
  const message = `${name} has changed: it is not the model that the classifier was fitted with. Restore that one, or fit again.`;
  return new UqError('CHECKPOINT_MISMATCH', message);
}

/**
 * A description that was stored, as the one to open. Those of version 1 do not state their version.
 *
 * @param weights - Where an image network's weights are now.
 */
export function restoreDescription(
  stored: EmbedderDescription,
  weights = stored.weights,
): EmbedderDescription {
  const { version = 1 } = stored;
  if (version !== 1 && version !== 2) {
    const message = `The encoder is described in version ${describeValue(version)}, which this release cannot read. Upgrade it.`;
    throw new UqError('UNSUPPORTED_VERSION', message);
  }
  if (stored.input === 'text' && weights !== undefined)
    throw new UqError('INVALID_OPTION', `${stored.model} embeds texts, and takes no other weights.`);
  // Version 1 has no revision. An image network with no weights of its own had the published ones.
  const published = version === 1 && stored.input === 'images' && !stored.weights;
  return { ...stored, weights, version, ...(published && { revision: 'main' }) };
}
