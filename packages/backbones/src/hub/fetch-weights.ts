import { UqError } from '@uq/tensor-utils';
import { addToCache, cachePaths, findCached } from './cache.ts';
import { type DownloadProgress, download, type HubWeights, weightsUrl } from './download.ts';
import { hubSettings, inNode, nodeModules } from './settings.ts';

/** `fetch` keeps the reason of a failure in its cause. */
function reasonOf(error: unknown): string {
  const { message, cause } = error as Error;
  return (cause instanceof Error && cause.message) || message;
}

/** On a terminal it is one line, rewritten. In a log it is a line for each quarter. */
function printProgress(repo: string): DownloadProgress {
  let shown = -1;
  return (loaded, total) => {
    if (!inNode() || hubSettings().quiet) return;
    const { isTTY } = process.stderr;
    const step = Math.floor(((isTTY ? 100 : 4) * loaded) / total);
    if (step === shown) return;
    shown = step;
    const text = `Downloading ${repo}: ${Math.floor((100 * loaded) / total)}% of ${Math.round(total / 1e6)} MB`;
    process.stderr.write(isTTY ? `\r\x1b[K${loaded < total ? text : ''}` : `${text}\n`);
  };
}

/** The bytes of a file of weights on disk. */
export function readWeights(path: string): Uint8Array {
  const { fs } = nodeModules();
  try {
    return fs.readFileSync(path);
  } catch (cause) {
    const message = `${path} cannot be read (${reasonOf(cause)}). Give a .safetensors file.`;
    throw new UqError('DATA_MISSING', message, { cause });
  }
}

/** The path of the weights in the hub's cache, or else their bytes, downloaded and, in Node, added to that cache. */
export async function fetchWeights(
  weights: HubWeights,
  onProgress = printProgress(weights.repo),
): Promise<string | Uint8Array> {
  const cached = inNode() && findCached(weights);
  if (cached) return cached;
  const bytes = await download(weights, onProgress).catch((cause) => {
    const url = weightsUrl(weights, hubSettings().endpoint);
    const remedy = inNode()
      ? `Put ${url} at ${cachePaths(weights).snapshot}`
      : `Give the bytes of ${url} as weights`;
    throw new UqError(
      'DATA_MISSING',
      `${weights.repo} could not be downloaded (${reasonOf(cause)}). ${remedy}`,
      {
        cause,
      },
    );
  });
  try {
    if (inNode()) addToCache(weights, bytes);
  } catch (error) {
    console.warn(
      `${weights.repo} was not cached (${reasonOf(error)}). Set HF_HOME to a folder that can be written.`,
    );
  }
  return bytes;
}
