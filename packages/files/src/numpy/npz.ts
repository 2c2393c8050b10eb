import { basename } from 'node:path';
import { streamSource } from '../disk/byte-source.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { listZip } from '../zip/list-zip.ts';
import { type NpyReader, openNpySource } from './npy.ts';

/** The arrays of a `.npz` file. It holds no file open. */
export interface NpzReader {
  /** The keys given to `numpy.savez`, in their order. */
  readonly names: string[];
  open(name: string): Promise<NpyReader>;
}

/** Lists a `.npz` file, stored or deflated. An array is checked only when it is opened. */
export function openNpz(path: string): NpzReader {
  const file = basename(path);
  const entries = listZip(path).filter(({ name }) => name.endsWith('.npy') && !name.startsWith('__MACOSX/'));
  if (entries.length === 0) throw invalidFile(file, 'holds no NumPy array. Save it with numpy.savez.');
  const names = entries.map(({ name }) => name.slice(0, -'.npy'.length));
  return {
    names,
    async open(name) {
      const entry = entries[names.indexOf(name)];
      const title = `${entry.name} in ${file}`;
      if (entry.size > LIMITS.npzArrayBytes)
        throw overLimit(title, LIMITS.npzArrayBytes, 'bytes when unpacked', 'Save it as a .npy file.');
      return openNpySource(streamSource(title, entry.size, entry.stream));
    },
  };
}
