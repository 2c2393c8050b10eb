import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { UqError } from '@uq/tensor-utils';
import { systemError } from '../errors/system-error.ts';
import { listZip, type ZipEntry } from '../zip/list-zip.ts';

/** A file in a folder or in a zip archive. */
export interface TreeFile {
  /** From the top of the folder or archive, with `/` between folders. */
  path: string;
  /** Its path on disk, or its entry in a zip archive or a Parquet file. */
  source: string | Pick<ZipEntry, 'archive' | 'size' | 'read'>;
  /** For an image, the value that stands for white in its set, by type. Default: what its own values suggest. */
  whites?: Record<string, number>;
}

const MAX_FILE_BYTES = 2 ** 28;

const isHidden = (name: string) => name.startsWith('.') || name === '__MACOSX';

/** Follows links, as data folders are often made of them, but not into a folder that it is already in. */
function* walk(folder: string, prefix: string, ancestors: string[]): Generator<TreeFile> {
  const real = realpathSync(folder);
  if (ancestors.includes(real)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (isHidden(entry.name)) continue;
    const [source, path] = [join(folder, entry.name), prefix + entry.name];
    const target = entry.isSymbolicLink() ? statSync(source, { throwIfNoEntry: false }) : entry;
    if (target?.isDirectory()) yield* walk(source, `${path}/`, [...ancestors, real]);
    else yield { path, source };
  }
}

/** Every file in a folder or zip archive but the hidden ones, in an order that is the same on every machine. */
export function listTree(root: string): TreeFile[] {
  if (!existsSync(root))
    throw new UqError('DATA_MISSING', `${root} does not exist. Give a folder or a zip archive.`);
  const files = statSync(root).isDirectory()
    ? [...walk(root, '', [])]
    : listZip(root)
        .map((source) => ({ path: source.name.replace(/^(\.?\/)+/, ''), source }))
        .filter(({ path }) => !path.split('/').some(isHidden));
  return files.sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
}

/** The folders that lead to a file. macOS stores accents apart from their letters, so names are normalised. */
export function foldersOf(file: TreeFile): string[] {
  return file.path.normalize().split('/').slice(0, -1);
}

/** A file's length in bytes, or 0 where it is not there. */
export function sizeOf({ source }: TreeFile): number {
  return typeof source === 'string' ? (statSync(source, { throwIfNoEntry: false })?.size ?? 0) : source.size;
}

/** A file's name for error messages. */
export function describeFile({ path, source }: TreeFile): string {
  return typeof source === 'string' ? path : `${path} in ${basename(source.archive)}`;
}

/** The bytes of a file of up to 256 MiB. */
export function readTreeFile(file: TreeFile): Buffer {
  const { source } = file;
  try {
    if (sizeOf(file) <= MAX_FILE_BYTES)
      return typeof source === 'string' ? readFileSync(source) : source.read();
  } catch (error) {
    throw systemError(describeFile(file), 'read', error);
  }
  throw new UqError(
    'LIMIT_EXCEEDED',
    `${describeFile(file)} is over the limit of 256 MiB. Shrink or remove it.`,
  );
}
