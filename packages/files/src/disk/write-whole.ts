import { randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  rmSync,
} from 'node:fs';
import { chmod, chown, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { invalidFile } from '../errors/invalid-file.ts';
import { systemError } from '../errors/system-error.ts';
import { statPath } from './stat-path.ts';

/** The file that a path leads to, through any links. A link stays a link, even one whose target is yet to be written. */
export function destination(path: string): string {
  if (statPath(path, 'written') || dirname(path) === path) return realpathSync.native(path);
  const folder = destination(dirname(path));
  const file = join(folder, basename(path));
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? destination(resolve(folder, readlinkSync(file))) : file;
}

/** The name is cut so that the draft's is never too long where the file's own is not. */
const draftIn = (folder: string, file: string) =>
  join(folder, `${basename(file).slice(0, 50)}.${randomUUID()}.partial`);

/** Throws what {@link writeWhole} would, short of a full disk, and leaves nothing behind. Call it before long work. */
export function checkWritable(path: string): void {
  try {
    const file = destination(path);
    const earlier = statPath(file, 'written');
    if (earlier && !earlier.isFile()) throw invalidFile(path, "is not a file. Give a file's name.");
    if (earlier) accessSync(file, constants.W_OK);
    let folder = dirname(file);
    while (!statPath(folder, 'written') && folder !== dirname(folder)) folder = dirname(folder);
    // Permissions alone do not show a read-only or virtual file system.
    const draft = draftIn(folder, file);
    closeSync(openSync(draft, 'wx'));
    rmSync(draft);
  } catch (error) {
    throw systemError(path, 'written', error);
  }
}

/**
 * Writes a file whole or not at all, creating its folder. An earlier file passes on its mode and owner, and a failure
 * leaves it as it was.
 */
export async function writeWhole(
  path: string,
  contents: string | Uint8Array | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const file = destination(path);
  const earlier = statPath(file, 'written');
  const mode = earlier && Number(earlier.mode) & 0o777;
  const draft = draftIn(dirname(file), file);
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(draft, contents, { mode });
    if (earlier) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      await chown(draft, Number(earlier.uid), Number(earlier.gid)).catch(() => {});
      await chmod(draft, Number(mode)).catch(() => {});
    }
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw systemError(path, 'written', error);
  }
}
