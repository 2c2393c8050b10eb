import { hubSettings, inNode } from './settings.ts';

/** One version of a repository's weights on the Hugging Face hub. */
export interface HubWeights {
  repo: string;
  /** A commit, so that a name always means the same numbers. */
  revision: string;
  /** Of the file. It is also the file's name among the cache's blobs. */
  sha256: string;
  /** The file's length. */
  bytes: number;
}

/** Hears how many bytes of a download have come, and how many there are in all. */
export type DownloadProgress = (loaded: number, total: number) => void;

/** The file that is taken from each repository. */
export const WEIGHTS_FILE = 'model.safetensors';

/** The file's address on a hub. */
export function weightsUrl({ repo, revision }: HubWeights, endpoint: string): string {
  return `${endpoint}/${repo}/resolve/${revision}/${WEIGHTS_FILE}`;
}

/** In a variable, since bundlers would follow the name to the client's build for Node. */
const CLIENT = '@huggingface/hub';
const LONGEST_TIMER = 2 ** 31 - 1;

async function checkHash(bytes: Uint8Array<ArrayBuffer>, sha256: string): Promise<void> {
  // A page that is not served securely has no `subtle`.
  const digest = await globalThis.crypto?.subtle?.digest('SHA-256', bytes);
  const found = digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0'));
  if (found && found.join('') !== sha256) throw new Error('what came is not the published file');
}

async function openWithClient(weights: HubWeights, signal: AbortSignal): Promise<ReadableStream<Uint8Array>> {
  const { endpoint, token, xet } = hubSettings();
  const client: typeof import('@huggingface/hub') = await import(
    /* @vite-ignore */ /* webpackIgnore: true */ CLIENT
  );
  const request = {
    repo: weights.repo,
    revision: weights.revision,
    path: WEIGHTS_FILE,
    hubUrl: endpoint,
    // The client refuses a token of any other form, and these repositories need none.
    accessToken: token?.startsWith('hf_') ? token : undefined,
    fetch: ((url, options) => fetch(url, { ...options, signal })) satisfies typeof fetch,
  };
  const downloadInfo = await client.fileDownloadInfo(request).catch((error) => {
    // Some mirrors leave out the headers that describe a file. We know it already.
    if (!(error instanceof client.InvalidApiResponseFormatError)) throw error;
    return { url: weightsUrl(weights, endpoint), size: weights.bytes, etag: weights.sha256 };
  });
  const file = downloadInfo && (await client.downloadFile({ ...request, downloadInfo, xet }));
  if (file?.size !== weights.bytes) throw new Error('the hub does not have the published file');
  return file.stream();
}

async function openInBrowser(weights: HubWeights, signal: AbortSignal): Promise<ReadableStream<Uint8Array>> {
  const { ok, status, body } = await fetch(weightsUrl(weights, hubSettings().endpoint), { signal });
  if (!ok || !body) throw new Error(`the hub answered ${status}`);
  return body;
}

/** Downloads into memory, and checks the hash. The client's own cache function leaves half a file when it breaks. */
export async function download(weights: HubWeights, onProgress: DownloadProgress): Promise<Uint8Array> {
  const { timeout, offline } = hubSettings();
  if (offline) throw new Error('HF_HUB_OFFLINE is set');
  const stop = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = () => {
    clearTimeout(timer);
    const giveUp = () => stop.abort(new Error(`nothing came for ${timeout} s`));
    timer = setTimeout(giveUp, Math.min(1000 * timeout, LONGEST_TIMER));
  };
  try {
    wait();
    const reader = (await (inNode() ? openWithClient : openInBrowser)(weights, stop.signal)).getReader();
    const bytes = new Uint8Array(weights.bytes);
    let loaded = 0;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      bytes.set(piece.value, loaded);
      loaded += piece.value.length;
      onProgress(loaded, bytes.length);
      wait();
    }
    if (loaded < bytes.length) throw new Error(`it ended after ${loaded} of ${bytes.length} bytes`);
    await checkHash(bytes, weights.sha256);
    return bytes;
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}
