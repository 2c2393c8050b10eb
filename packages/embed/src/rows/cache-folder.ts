// Node's own modules are fetched at run time, so that a browser bundle never sees an import of one.
import { cacheFolder } from '@uq/tensor-utils';

/** The names of the cache's folders and files, level by level. Those of version 1 are no longer read. */
const LAYOUTS = [
  [/^embeddings-v\d+$/, /^[0-9a-f]{32}\.(rows|index)$/],
  [/^embeddings-v1$/, /^[0-9a-f]{32}$/, /^[0-9a-f]{2}$/, /^[0-9a-f]{38}$/],
  [/^logits-v1$/, /^[0-9a-f]{64}\.npy$/],
];

/** `$UQ_CACHE_DIR`, or else `uq` in the user's cache folder. It needs Node. */
export function defaultCacheDir(): string {
  const { homedir } = process.getBuiltinModule('os');
  return process.getBuiltinModule('path').resolve(cacheFolder(process.env, homedir));
}

/** The files of a layout, and after them each folder of it. Links are not followed. */
function* entries(folder: string, [name, ...deeper]: RegExp[]): Generator<{ path: string; isFile: boolean }> {
  const { existsSync, readdirSync } = process.getBuiltinModule('fs');
  const isFile = deeper.length === 0;
  for (const entry of existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []) {
    if (!name.test(entry.name) || !(isFile ? entry.isFile() : entry.isDirectory())) continue;
    const path = `${folder}/${entry.name}`;
    if (!isFile) yield* entries(path, deeper);
    yield { path, isFile };
  }
}

/** How many bytes the cached rows in a folder take. It needs Node. */
export function measureCache(cacheDir: string): number {
  const { statSync } = process.getBuiltinModule('fs');
  const files = LAYOUTS.flatMap((layout) => [...entries(cacheDir, layout)]).filter(({ isFile }) => isFile);
  return files.reduce((sum, { path }) => sum + (statSync(path, { throwIfNoEntry: false })?.size ?? 0), 0);
}

/** Deletes the cached rows in a folder, and nothing else. It needs Node. */
export function clearCache(cacheDir: string): void {
  const { readdirSync, rmdirSync, rmSync } = process.getBuiltinModule('fs');
  for (const { path, isFile } of LAYOUTS.flatMap((layout) => [...entries(cacheDir, layout)])) {
    if (isFile) rmSync(path, { force: true });
    else if (readdirSync(path).length === 0) rmdirSync(path);
  }
}
