import { errorMessage } from '@uq/tensor-utils';
import { type FileVersion, hashOf, isHash, RepoCache } from './cache.ts';
import { type DownloadProgress, downloadFile } from './download/download-file.ts';
import { nodeModules } from './download/node-modules.ts';
import { type RequestOptions, request } from './download/request.ts';
import { fileUrl, type HubFile, lacksFile } from './file-url.ts';
import { hubSettings, hubToken } from './settings.ts';

const MOST_REDIRECTS = 10;

function requestOptions(timeout = hubSettings().timeout): RequestOptions {
  const token = hubToken();
  return {
    headers: token ? { authorization: `Bearer ${token}` } : {},
    stallTimeout: Math.ceil(1000 * timeout),
  };
}

/** Asks the hub which version of a file it has. Some mirrors leave out the commit or the hash. */
async function askHub(url: string, options: RequestOptions, redirects = 0): Promise<Partial<FileVersion>> {
  const response = await request('HEAD', url, options, (response) => response);
  const { status, headers } = response;
  const absent = lacksFile(response);
  if (status >= 400 && !absent) throw new Error(`HTTP ${status}`);
  const hashIn = (header: string) => [headers.get(header)?.replace(/^W\/|"/g, '') ?? ''].find(isHash);
  const [commit, hash] = [hashIn('x-repo-commit'), hashIn('x-linked-etag') ?? hashIn('etag')];
  // A renamed repository is a redirect on the same host. One to another host only leads to the bytes.
  const next = new URL(headers.get('location') ?? 'about:blank', url);
  if (hash || next.origin !== new URL(url).origin || redirects === MOST_REDIRECTS)
    return { commit, hash, absent };
  const found = await askHub(next.href, options, redirects + 1);
  return { ...found, commit: found.commit ?? commit };
}

/** On a terminal it is one line, rewritten. In a log it is a line for each quarter. Small files pass in silence. */
function printProgress(repo: string): DownloadProgress {
  let shown = -1;
  return (loaded, total) => {
    if (total < 1e6 || hubSettings().quiet) return;
    const { isTTY } = process.stderr;
    const step = Math.floor(((isTTY ? 100 : 4) * loaded) / total);
    if (step === shown) return;
    shown = step;
    const text = `Downloading ${repo}: ${Math.floor((100 * loaded) / total)}% of ${Math.round(total / 1e6)} MB`;
    process.stderr.write(isTTY ? `\r\x1b[K${loaded < total ? text : ''}` : `${text}\n`);
  };
}

/** Downloads a file into the cache's blobs or, where those cannot be written, by way of a temporary folder. */
async function downloadBlob(file: HubFile, cache: RepoCache, hash: string | undefined): Promise<Uint8Array> {
  const { fs, os, path } = nodeModules();
  let folder = cache.path('blobs');
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    console.warn(
      `${file.repo} was not cached (${errorMessage(error)}). Set HF_HOME to a folder that can be written.`,
    );
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'uq-hub-'));
  }
  // Python appends to `<hash>.incomplete` under a lock of its own, so ours has another name.
  const draft = path.join(folder, `${hash ?? crypto.randomUUID()}.uq.incomplete`);
  let bytes = new Uint8Array();
  const findFault = async () => {
    bytes = fs.readFileSync(draft);
    return hash && hashOf(bytes, hash) !== hash ? 'is not the published file' : undefined;
  };
  try {
    const { onProgress = printProgress(file.repo) } = file;
    await downloadFile(fileUrl(file), draft, findFault, { ...requestOptions(), onProgress });
    fs.renameSync(draft, path.join(folder, hash ?? hashOf(bytes)));
    return bytes;
  } finally {
    // Without a hash, a later run could not tell whether it continues the same file.
    if (!hash) fs.rmSync(draft, { force: true });
    if (folder !== cache.path('blobs')) fs.rmSync(folder, { recursive: true });
  }
}

/** A file's bytes by way of the hub's cache, or `undefined` if the repository has no such file. Node only. */
export async function fetchCached(file: HubFile): Promise<Uint8Array | undefined> {
  const { name, revision, sha256 } = file;
  const cache = new RepoCache(file.repo);
  let version: FileVersion = { ...cache.lastVersion(name, revision), hash: sha256 };
  const known = cache.read(name, version);
  const isKnown = known !== undefined || version.absent;
  const { offline, askTimeout } = hubSettings();
  // What a commit or a hash stands for never changes, but a branch may have moved.
  if (isKnown && (offline || isHash(revision) || (sha256 && known))) return known;
  if (offline)
    throw new Error(
      `${cache.has(name, version) ? 'the cached file is damaged, and ' : ''}HF_HUB_OFFLINE is set`,
    );
  try {
    if (file.optional || !sha256 || !isHash(revision)) {
      const found = await askHub(fileUrl(file), {
        ...requestOptions(askTimeout),
        ...(isKnown && { retries: 0 }),
      });
      version = { commit: found.commit ?? version.commit, hash: sha256 ?? found.hash, absent: found.absent };
    }
    const bytes = version.absent
      ? undefined
      : (cache.read(name, version) ?? (await downloadBlob(file, cache, version.hash)));
    cache.record(name, revision, { ...version, hash: version.hash ?? (bytes && hashOf(bytes)) });
    return bytes;
  } catch (error) {
    // The hub is out of reach and the cache has the file, or another process has just finished the same download.
    const bytes = cache.read(name, version);
    if (bytes || version.absent) return bytes;
    throw error;
  }
}
