// The hub's standard cache, which its Python client shares. In a repository's folder, a file is `blobs/<hash>`, and
// `snapshots/<commit>/<name>` links to it. `refs/<branch>` holds a commit, and `.no_exist/<commit>/<name>` marks a
// file that the commit lacks.
import { nodeModules, readIfThere } from './download/node-modules.ts';
import { repoFolder } from './settings.ts';

/** What is known of one version of a file. */
export interface FileVersion {
  commit: string;
  /** The SHA-256 of a large file, or git's SHA-1 of a small one. */
  hash?: string;
  /** The commit has no such file. */
  absent?: boolean;
}

/** Whether the text is a commit, or a hash of either kind. */
export const isHash = (text: string): boolean => /^([0-9a-f]{40}|[0-9a-f]{64})$/.test(text);

/** The hash of the bytes, of the same kind as `like`. */
export function hashOf(bytes: Uint8Array, like?: string): string {
  const { createHash } = nodeModules().crypto;
  const hash =
    like?.length === 40 ? createHash('sha1').update(`blob ${bytes.length}\0`) : createHash('sha256');
  return hash.update(bytes).digest('hex');
}

/** One repository's folder in the cache. */
export class RepoCache {
  constructor(private readonly repo: string) {}

  path(...parts: string[]): string {
    return nodeModules().path.join(repoFolder(this.repo), ...parts);
  }

  /** The version of a file that a branch, tag or commit stood for when the hub was last asked. */
  lastVersion(name: string, revision: string): FileVersion {
    const commit = readIfThere(this.path('refs', revision))?.toString().trim() || revision;
    return { commit, absent: nodeModules().fs.existsSync(this.path('.no_exist', commit, name)) };
  }

  /** By its blob, a file is also found where it was fetched at another commit. */
  private places(name: string, { commit, hash }: FileVersion): string[] {
    const places = [this.path('snapshots', commit, name), ...(hash ? [this.path('blobs', hash)] : [])];
    return places.filter(nodeModules().fs.existsSync);
  }

  /** Whether the file is there, whole or damaged. */
  has(name: string, version: FileVersion): boolean {
    return this.places(name, version).length > 0;
  }

  /** The file's bytes, unless it is absent or damaged. If no hash is known, the name of its blob is one. */
  read(name: string, version: FileVersion): Uint8Array | undefined {
    const { fs, path } = nodeModules();
    for (const place of this.places(name, version)) {
      const bytes = readIfThere(place);
      const hash = version.hash ?? path.basename(fs.realpathSync(place));
      if (bytes && (!isHash(hash) || hashOf(bytes, hash) === hash)) return bytes;
    }
    return undefined;
  }

  /** Notes what the hub has said of a file, for Python and for later runs with no network. */
  record(name: string, revision: string, { commit, hash, absent }: FileVersion): void {
    const { fs, path } = nodeModules();
    const replace = (file: string, create: (draft: string) => void) => {
      const draft = `${file}.${crypto.randomUUID()}`;
      try {
        fs.mkdirSync(path.dirname(file), { recursive: true });
        create(draft);
        fs.renameSync(draft, file);
      } catch {
        // A cache that cannot be written still serves what it holds.
      }
    };
    const [snapshot, blob] = [this.path('snapshots', commit, name), hash && this.path('blobs', hash)];
    if (absent) replace(this.path('.no_exist', commit, name), (draft) => fs.writeFileSync(draft, ''));
    else if (blob && fs.existsSync(blob)) {
      // Windows allows symbolic links only in developer mode.
      replace(snapshot, (draft) =>
        process.platform === 'win32'
          ? fs.linkSync(blob, draft)
          : fs.symlinkSync(path.relative(path.dirname(snapshot), blob), draft),
      );
    }
    if (revision !== commit) replace(this.path('refs', revision), (draft) => fs.writeFileSync(draft, commit));
  }
}
