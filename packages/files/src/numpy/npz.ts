import { basename } from 'node:path';
import { checkKeys, describeValue, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { listZip } from '../zip/zip-directory.ts';
import { entrySource } from '../zip/zip-entry.ts';
import { type NpyReader, openNpySource } from './npy.ts';

/** The arrays of a `.npz` file. It holds no file open. */
export interface NpzReader {
  /** The keys given to `numpy.savez`, in their order. */
  readonly names: string[];
  open(name: string): Promise<NpyReader>;
}

/** The most that one array may unpack to, unless `maxBytes` says otherwise: 64 GiB. */
const MAX_NPZ_ARRAY_BYTES = 2 ** 36;

/** Lists a `.npz` file, stored or deflated. An array is checked only when it is opened. */
export function openNpz(path: string, options: { maxBytes?: number } = {}): NpzReader {
  checkKeys('options', options, ['maxBytes']);
  const { maxBytes = MAX_NPZ_ARRAY_BYTES } = options;
  const file = basename(path);
  const entries = listZip(path).filter(({ name }) => name.endsWith('.npy') && !name.startsWith('__MACOSX/'));
  if (entries.length === 0) throw invalidFile(file, 'holds no NumPy array. Save it with numpy.savez.');
  const names = entries.map(({ name }) => name.slice(0, -'.npy'.length));
  return {
    names,
    async open(name) {
      const entry = entries[names.indexOf(name)];
      if (!entry)
        throw invalidFile(file, `has no array ${describeValue(name)}. It has: ${names.join(', ')}.`);
      if (entry.size > maxBytes) {
        throw new UqError(
          'LIMIT_EXCEEDED',
          `${name} in ${file} unpacks to ${entry.size} bytes, over the limit of ${maxBytes}. Save it as a .npy file.`,
        );
      }
      return openNpySource(entrySource(entry));
    },
  };
}
