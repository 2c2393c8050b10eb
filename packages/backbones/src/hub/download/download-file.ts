import { UqError } from '@uq/tensor-utils';
import { nodeModules } from './node-modules.ts';
import { type RequestOptions, reasonOf, request } from './request.ts';

/** Hears how many bytes of a download have come, and how many there are in all: 0 if the server does not say. */
export type DownloadProgress = (loaded: number, total: number) => void;

/**
 * Options of {@link downloadFile}.
 *
 * @internal
 */
export interface DownloadOptions extends RequestOptions {
  /** A larger file is refused. Default 8 GiB. */
  maxBytes?: number;
  onProgress?: DownloadProgress;
}

const PARTIAL_CONTENT = 206;
const NOTHING_LEFT = 416;

const sizeOf = (path: string) => nodeModules().fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** Asks for whatever `path` still lacks. Each byte is written at its own place, so two processes may fill one file. */
async function fetchRest(url: string, path: string, options: DownloadOptions): Promise<void> {
  const { fs } = nodeModules();
  const { maxBytes = 2 ** 33, onProgress } = options;
  const held = sizeOf(path);
  const headers = { ...options.headers, ...(held > 0 && { range: `bytes=${held}-` }) };
  try {
    await request('GET', url, { ...options, headers }, async (response) => {
      if (held > 0 && response.status === NOTHING_LEFT) return;
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      // A server that cannot resume sends it all again.
      let size = response.status === PARTIAL_CONTENT ? held : 0;
      const length = response.headers.get('content-length');
      const total = length === null ? 0 : size + Number(length);
      const file = await fs.promises.open(path, fs.constants.O_CREAT | fs.constants.O_WRONLY);
      try {
        for await (const piece of response.body ?? []) {
          if (Math.max(total, size + piece.length) > maxBytes)
            throw new UqError('LIMIT_EXCEEDED', `${url} is over ${maxBytes} bytes.`);
          await file.write(piece, 0, piece.length, size);
          size += piece.length;
          onProgress?.(size, total);
        }
      } finally {
        await file.close();
      }
    });
  } catch (cause) {
    if (cause instanceof UqError) throw cause;
    // The retries are counted afresh for as long as the file grows.
    if (sizeOf(path) > held) return fetchRest(url, path, options);
    throw new UqError('DATA_MISSING', `${url} could not be downloaded (${reasonOf(cause)}).`, { cause });
  }
}

/**
 * Downloads to `path`, continuing from what an earlier try left there. Node only.
 *
 * @param findFault - Says what is wrong with the whole file, if anything, such as "has another checksum". Such a file
 *   is deleted.
 * @internal
 */
export async function downloadFile(
  url: string,
  path: string,
  findFault: () => Promise<string | undefined>,
  options: DownloadOptions = {},
): Promise<void> {
  const resumed = sizeOf(path) > 0;
  await fetchRest(url, path, options);
  const fault = await findFault();
  if (fault === undefined) return;
  nodeModules().fs.rmSync(path, { force: true });
  // The fault may lie in what the earlier try left.
  if (resumed) return downloadFile(url, path, findFault, options);
  throw new UqError('INVALID_FILE', `${url} ${fault}, and was discarded.`);
}
