// The hub's standard cache: a file is `blobs/<sha256>`, and `snapshots/<commit>/<name>` links to it.
import { type HubWeights, WEIGHTS_FILE } from './download.ts';
import { hubFolders, nodeModules } from './settings.ts';

/** Where the cache keeps these weights. */
export function cachePaths({ repo, revision, sha256 }: HubWeights): { snapshot: string; blob: string } {
  const { join } = nodeModules().path;
  const folder = hubFolders(repo).repo;
  return { snapshot: join(folder, 'snapshots', revision, WEIGHTS_FILE), blob: join(folder, 'blobs', sha256) };
}

/** The cached file, if there is one. By its blob it is also found where a later commit, with the same weights, was fetched. */
export function findCached(weights: HubWeights): string | undefined {
  return Object.values(cachePaths(weights)).find(nodeModules().fs.existsSync);
}

/** Adds a file to the cache, whole or not at all. */
export function addToCache(weights: HubWeights, bytes: Uint8Array): void {
  const { fs, path } = nodeModules();
  const { snapshot, blob } = cachePaths(weights);
  const draft = `${blob}.${crypto.randomUUID()}.incomplete`;
  for (const file of [blob, snapshot]) fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(draft, bytes, { flush: true });
    fs.renameSync(draft, blob);
  } finally {
    fs.rmSync(draft, { force: true });
  }
  try {
    fs.symlinkSync(path.relative(path.dirname(snapshot), blob), snapshot);
  } catch {
    // Another process has made the link, or the system has no links. The blob is found without it.
  }
}
